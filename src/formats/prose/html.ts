import { createRequire } from 'node:module';
import type { DefaultTreeAdapterTypes } from 'parse5';
import { type AttributePair, escapeText, startTag } from '../../xml/tree/write.js';

export type HtmlElement = DefaultTreeAdapterTypes.Element;
export type HtmlNode = DefaultTreeAdapterTypes.ChildNode;

const SELF_CLOSED = /<(?!br\b)([a-z][\w-]*)(\s[^<>]*?(?:["'\s]))?\/>/gi;
const XML_NAME = /^[a-z_][\w.-]*$/i;
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const NOT_TEXT = new Set(['script', 'style']);
const PREFIXES: Record<string, string> = {
  epub: 'http://www.idpf.org/2007/ops',
  xlink: 'http://www.w3.org/1999/xlink',
};

/** The `html` element, as a browser builds it, except that `<span/>` is empty, as its author meant. */
export function parseHtml(text: string): HtmlElement {
  // Most processes never see HTML, and so do not load its parser.
  const parse5: typeof import('parse5') = createRequire(import.meta.url)('parse5');
  const { childNodes } = parse5.parse(text.replace(SELF_CLOSED, closeTag), { scriptingEnabled: false });
  return childNodes.find(isHtmlElement) as HtmlElement;
}

export function isHtmlElement(node: HtmlNode): node is HtmlElement {
  return 'tagName' in node;
}

/** Well-formed whatever the input was. Scripts, styles and comments are left out, and so are names that XML forbids. */
export function writeXhtml(root: HtmlElement): string {
  let xml = '';
  // No recursion, so that nesting which is too deep gets the XML reader's error.
  const waiting: (HtmlNode | string)[] = [root];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (typeof next === 'string') xml += next;
    else if ('value' in next) xml += escapeText(next.value);
    else if (isHtmlElement(next) && !NOT_TEXT.has(next.tagName)) {
      const name = XML_NAME.test(next.tagName) ? next.tagName : 'span';
      xml += startTag(name, attributesOf(next));
      waiting.push(`</${name}>`);
      for (const child of next.childNodes.toReversed()) waiting.push(child);
    }
  }
  return xml.replace(NOT_XML, '\uFFFD');
}

function closeTag(_: string, name: string, attributes = ''): string {
  return `<${name}${attributes}></${name}>`;
}

function attributesOf({ attrs, namespaceURI, parentNode }: HtmlElement): AttributePair[] {
  const pairs = new Map<string, string>();
  if (!(parentNode && 'namespaceURI' in parentNode && parentNode.namespaceURI === namespaceURI))
    pairs.set('xmlns', namespaceURI);
  for (const { prefix: foreign, name: own, value } of attrs) {
    const name = foreign ? `${foreign}:${own}` : own;
    const [, prefix, local = ''] = /^(?:([^:]*):)?(.*)$/s.exec(name) ?? [];
    const uri = prefix !== undefined && Object.hasOwn(PREFIXES, prefix) ? PREFIXES[prefix] : undefined;
    const isKnown = prefix === undefined ? name !== 'xmlns' : uri !== undefined || name === 'xml:lang';
    if (!isKnown || !XML_NAME.test(local)) continue;
    if (uri) pairs.set(`xmlns:${prefix}`, uri);
    pairs.set(name, value);
  }
  return [...pairs];
}
