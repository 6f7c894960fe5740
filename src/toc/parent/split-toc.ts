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

/**
 * Cuts up a parent document without parsing it. Undefined where it has a DTD, has no TOC, or is seen to be broken.
 * `earlier` are the items of another version. Those that come again are not scanned, and are the very same strings.
 */
export function splitToc(xml: string, earlier: readonly string[] = []): SplitToc | undefined {
  const start = startOfItems(xml);
  if (start === undefined) return undefined;
  const items: string[] = [];
  const isAt = (at: number, item: string | undefined): boolean => !!item && xml.slice(at, at + item.length) === item;
  for (let at = start, next = 0; ; at += (items.at(-1) as string).length) {
    if (!isAt(at, earlier[next]) && isAt(at, earlier[next + 1])) next++;
    if (isAt(at, earlier[next])) {
      items.push(earlier[next++] as string);
      continue;
    }
    const end = endOfItem(xml, at);
    if (end === undefined) return undefined;
    if (end === at) return { before: xml.slice(0, start), items, after: xml.slice(at) };
    // A slice would keep the whole of this version in memory for as long as the item lasts.
    items.push(structuredClone(xml.slice(at, end)));
  }
}

/** It is `start` where `<toc>` has no more elements. */
function endOfItem(xml: string, start: number): number | undefined {
  let depth = 0;
  for (let at = xml.indexOf('<', start); at >= 0; ) {
    const mark = xml[at + 1];
    if (mark === '/' && depth === 0) return start;
    const isTag = mark !== '!' && mark !== '?';
    const end = isTag ? endOfTag(xml, at) : markupAt(xml, at)?.end;
    if (end === undefined) return undefined;
    if (mark === '/') depth--;
    else if (isTag && xml[end - 2] !== '/') depth++;
    if (isTag && depth === 0) return end;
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
