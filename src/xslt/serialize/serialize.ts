import type { XmlNode } from '../../xml/tree/tree.js';
import type { Serialized } from '../stylesheet.js';
import { Escaper } from './escaper.js';
import { type FormatRequest, formatFor, type OutputFormat } from './format.js';
import { XHTML_NS } from './html.js';
import { hasMarks, parseResult } from './parse-result.js';
import { writeMarkup, xmlDeclarationOf } from './write-markup.js';

/** The first markup is an `html` element, or is a comment or an instruction. */
const MAY_START_AS_HTML = /^[^<]*<([!?]|([^\s<>]+:)?html[\s/>])/i;

/** `content` is plain XML as the engine wrote it, or nodes; for the methods `json` and `adaptive`, the finished text. */
export function serialize(content: string | XmlNode[], request: FormatRequest): Serialized {
  let nodes = typeof content === 'string' ? undefined : content;
  const tree = (): XmlNode[] => {
    nodes ??= parseResult(content as string);
    return nodes;
  };
  const mayBeHtml = (): boolean =>
    typeof content !== 'string' || (MAY_START_AS_HTML.test(content) && /<([^\s<>]+:)?html[\s/>]/i.test(content));
  const method = request.properties.method?.trim() || (mayBeHtml() ? defaultMethod(tree(), request.version) : 'xml');
  const format = formatFor(method, request);

  let text: string;
  let xml: string | undefined;
  if (method === 'json') text = withMappedStrings(content as string, format);
  else if (format.method === 'other') text = content as string;
  else if (format.method === 'text') text = new Escaper(format).plain(stringOf(tree()));
  else if (typeof content === 'string' && isPlain(format) && !hasMarks(content)) {
    xml = content;
    text = xmlDeclarationOf(format) + content + format.quirks.ending(format);
  } else text = writeMarkup(tree(), format);
  return { bytes: format.charset.encode(format.byteOrderMark ? `\uFEFF${text}` : text), method: format.method, xml };
}

/** In JSON, a character map applies within strings. */
function withMappedStrings(json: string, { characterMap }: OutputFormat): string {
  if (characterMap.size === 0) return json;
  const mapped = (written: string): string => characterMap.get(JSON.parse(`"${written}"`)) ?? written;
  return json.replace(/"((?:[^"\\]|\\.)*)"/g, (_, text: string) => `"${text.replace(/\\u.{4}|\\?./gsu, mapped)}"`);
}

function defaultMethod(nodes: XmlNode[], version: number): string {
  const first = nodes.find((node) => node.type === 'element' || (node.type === 'text' && node.value.trim() !== ''));
  if (first?.type !== 'element') return 'xml';
  if (first.uri === '' && first.local.toLowerCase() === 'html') return 'html';
  return first.uri === XHTML_NS && first.local === 'html' && version >= 2 ? 'xhtml' : 'xml';
}

/** Whether the engine's text is already what is wanted, as it mostly is. */
function isPlain(format: OutputFormat): boolean {
  const { method, indent, doctypeSystem, charset, cdata, characterMap, normalization } = format;
  const changesText = charset.lacks || cdata.size > 0 || characterMap.size > 0 || normalization;
  return method === 'xml' && !indent && doctypeSystem === undefined && !changesText;
}

function stringOf(nodes: XmlNode[]): string {
  return nodes
    .map((node) => (node.type === 'element' ? stringOf(node.children) : node.type === 'text' ? node.value : ''))
    .join('');
}
