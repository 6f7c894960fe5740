import { readPlan, recognizeFormat } from '../formats/formats.js';
import { decodeLoosely } from '../xml/decode/decode.js';
import { peekXml } from '../xml/peek-xml.js';
import { resolveReference } from '../xml/references.js';
import { unescapeAttribute } from '../xml/scan.js';

const COMMENT = /<!--.*?(?:-->|$)/gs;
const INCLUDE = /<[\w.-]+:include\s[^<>]*>/g;
const HREF = /\shref\s*=\s*(?:"([^"]+)"|'([^']+)')/;
const EXTERNAL_ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"([^"]+)"|'([^']+)')/g;

/**
 * The files that a chapter takes in whole, going by its text alone, for a chapter that cannot be parsed or transformed.
 * They stay its fragments, and so make no book of their own. A master has none: its chapters can stand without it.
 */
export function findPieces(file: string, bytes: Uint8Array): string[] {
  const peek = peekXml(bytes);
  const format = peek && recognizeFormat(peek);
  if (!format || readPlan(format, peek).lists?.([peek.local], undefined, file)) return [];
  const text = decodeLoosely(bytes).replace(COMMENT, '');
  const references = [
    ...[...text.matchAll(INCLUDE)].flatMap(([tag]) => {
      const [, double, single] = /\s(?:xpointer|fragid)\s*=/.test(tag) ? [] : (HREF.exec(tag) ?? []);
      return double ?? single ?? [];
    }),
    ...[...text.matchAll(EXTERNAL_ENTITY)].flatMap(([, name, double, single]) =>
      text.includes(`&${name};`) ? (double ?? single ?? []) : [],
    ),
  ];
  return references.flatMap(
    (reference) => resolveReference(unescapeAttribute(reference), file)?.normalize('NFC') ?? [],
  );
}
