import { markupAt, markupFrom } from '../../xml/scan.js';

/** The text of a parent document is `before`, the items and `after`. */
export interface SplitToc {
  /** Up to the end of the start tag of `<toc>`. */
  before: string;
  /** Each element in `<toc>`, with the text and comments that lead up to it. */
  items: string[];
  after: string;
}

const REST_OF_TAG = /[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*>/y;

/** Cuts up a parent document without parsing it. Undefined where it has a DTD, has no TOC, or is seen to be broken. */
export function splitToc(xml: string): SplitToc | undefined {
  const start = startOfItems(xml);
  if (start === undefined) return undefined;
  const items: string[] = [];
  let itemStart = start;
  let depth = 0;
  for (let at = xml.indexOf('<', start); at >= 0; ) {
    const mark = xml[at + 1];
    if (mark === '/' && depth === 0) return { before: xml.slice(0, start), items, after: xml.slice(itemStart) };
    const isTag = mark !== '!' && mark !== '?';
    const end = isTag ? endOfTag(xml, at) : markupAt(xml, at)?.end;
    if (end === undefined) return undefined;
    if (mark === '/') depth--;
    else if (isTag && xml[end - 2] !== '/') depth++;
    if (isTag && depth === 0) {
      items.push(xml.slice(itemStart, end));
      itemStart = end;
    }
    at = xml.indexOf('<', end);
  }
  return undefined;
}

function startOfItems(xml: string): number | undefined {
  let depth = 0;
  for (const { kind, name, end } of markupFrom(xml, 0)) {
    if (depth === 1 && /(^|:)toc$/.test(name)) return kind === 'start' ? end : undefined;
    if (kind === 'start') depth++;
    if (kind === 'end') depth--;
  }
  return undefined;
}

function endOfTag(xml: string, start: number): number | undefined {
  REST_OF_TAG.lastIndex = start;
  return REST_OF_TAG.test(xml) ? REST_OF_TAG.lastIndex : undefined;
}
