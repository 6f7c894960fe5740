import { decodeHTMLStrict } from 'entities';
import iconv from 'iconv-lite';

/**
 * A result less what the standards leave to a processor: white space beside tags, the spelling of a character, of an
 * empty element and of an encoding's name, and the order of attributes.
 */
export function withoutLayout(bytes) {
  const encoding = /(?:encoding="|charset=)([\w-]+)/.exec(bytes.toString('latin1'))?.[1] ?? 'UTF-8';
  return iconv
    .decode(bytes, encoding)
    .replace(/^<\?xml .*?\?>/, '')
    .replace(/<!DOCTYPE html/i, '<!DOCTYPE html')
    .replace(/<meta http-equiv[^>]*>/gi, (meta) => meta.toLowerCase())
    .replace(/<([\w:.-]+)((?:\s+[\w:.-]+(?:="[^"]*")?)*)\s*(\/?)>/g, (_, name, attributes, empty) => {
      const sorted = attributes.match(/[\w:.-]+(="[^"]*")?/g)?.sort() ?? [];
      return `<${[name, ...sorted].join(' ')}>${empty && `</${name}>`}`;
    })
    .replace(/&(?!lt;|amp;)#?\w+;/g, (reference) => decodeHTMLStrict(reference))
    .replace(/<!DOCTYPE[^>]*>/, (doctype) => doctype.replace(/\s+/g, ' '))
    .replace(/(?<=>)[ \n]*\n *|[ \n]*\n *(?=<)/g, '')
    .trim();
}
