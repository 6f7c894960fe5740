import { hashOf } from '../base/hash.js';
import { childrenOf, divisionsOf, type Entry, nameOfEntry } from './entry.js';
import { AFTER, standsAlone } from './in-book/slots.js';
import type { SortKey } from './order/book-order.js';
import { closingLine, entryLines, isMixed, openingLines, toTocEntry } from './write-entry.js';

/** A document in a book's reading order. */
export interface Page extends Pick<Entry, 'title' | 'kind' | 'nestedForeign'> {
  path: string;
  /** The id of the filters that it is read with. */
  filters?: string | null;
  /** Changes with what the book makes of it: its filters, its notices, and its sections' titles. */
  variant?: string;
  /** Its entry names a place within the document. */
  within?: boolean;
}

/** A top-level entry, or one that a master nests, ready to be stored and served. */
export interface TocRow {
  /** Its place by its own key and rules. The commit changes it where the book's order is another. */
  rank: string;
  key?: SortKey;
  /** How many entries are above it. */
  depth: number;
  name: string;
  /** A book's rows in order are the content of its `toc`. */
  xml: string;
  /** Without the children that have rows of their own. It is '' in the row that only has their parent's end tag. */
  json: string;
  /** Its JSON has what only `readOutline` can turn into entries. */
  needsOutline: boolean;
  /** How many top-level entries stand for it in the TOC: one, unless it is nested or only in the reading order. */
  total: number;
  chapters: number;
  /** Its documents in reading order. */
  pages: Page[];
}

/** The rows of an entry that has a slot. Its children get their own, so that a change in one leaves the others alone. */
export function toSlotRows(entry: Entry, topRank: string, depth: number): TocRow[] {
  const rank = topRank + entry.slot;
  const start = entry.content.findIndex(hasSlot);
  const children = start < 0 ? [] : entry.content.slice(start);
  const isApart = (item: Entry | string): item is Entry => hasSlot(item) && standsAlone(item as Entry);
  if (start < 0 || entry.inBook?.outOfToc || isMixed(entry) || !children.every(isApart))
    return [toRow(entry, rank, undefined, depth)];
  const below = children.flatMap((child) => toSlotRows(child, topRank, depth + 1));
  if (below.every(({ xml }) => xml === '')) return [toRow(entry, rank, undefined, depth)];

  const own = { ...entry, content: entry.content.slice(0, start) };
  const xml = openingLines({ ...own, content: contentInToc(own) }, depth);
  const opening = { ...toRow(own, rank, undefined, depth), xml, total: Number(depth === 0) };
  const nothing = { json: '', needsOutline: false, total: 0, chapters: 0, pages: [] };
  const closing = { ...nothing, rank: rank + AFTER, depth: depth + 1, name: opening.name, xml: closingLine(depth) };
  return [opening, ...below, closing];
}

/** One row for an entry with all that is below it. */
export function toRow(entry: Entry, rank: string, key?: SortKey, depth = 0): TocRow {
  const needsOutline = hasAny(entry, ({ inBook }) => inBook !== undefined);
  const shown = needsOutline ? inToc(entry) : [entry];
  const divisions = divisionsOf(entry);
  return {
    rank,
    key,
    depth,
    name: nameOfEntry(entry),
    xml: shown.map((one) => entryLines(one, depth)).join(''),
    json: JSON.stringify(toTocEntry(entry)),
    needsOutline,
    total: depth === 0 ? shown.length : 0,
    chapters: divisions.filter(({ kind }) => kind === 'chapter').length,
    pages: divisions.flatMap((division) => {
      const { path, title, kind, nestedForeign, inBook, fragment } = division;
      if (path === undefined) return [];
      const within = fragment !== undefined;
      return { path, title, kind, nestedForeign, within, filters: inBook?.filters, variant: variantOf(division) };
    }),
  };
}

/** From rows in order to one for each top-level entry, whose JSON is whole. */
export function joinRows<Row extends Pick<TocRow, 'depth' | 'json'>>(rows: Row[]): Row[] {
  const joined: Row[] = [];
  for (let at = 0; at < rows.length; ) {
    const top = rows[at++] as Row;
    // `children` is the last member of an entry, so each JSON ends in `]}`.
    let [before, last, depth] = ['', top.json, top.depth];
    for (let row = rows[at]; row && row.depth > top.depth; row = rows[++at]) {
      if (row.json === '') continue;
      if (row.depth <= depth) before += `${last}${']}'.repeat(depth - row.depth)},`;
      else before += last.slice(0, -2) + (last.endsWith('[]}') ? '' : ',');
      last = row.json;
      depth = row.depth;
    }
    joined.push(before === '' ? top : { ...top, json: before + last + ']}'.repeat(depth - top.depth) });
  }
  return joined;
}

function hasSlot(item: Entry | string): boolean {
  return typeof item !== 'string' && item.slot !== undefined;
}

function hasAny(entry: Entry, test: (entry: Entry) => boolean): boolean {
  return test(entry) || entry.content.some((item) => typeof item !== 'string' && hasAny(item, test));
}

/** What stands for an entry in `source.xml`. `readOutline` does the same for the JSON. */
function inToc(entry: Entry): Entry[] {
  const content = contentInToc(entry);
  const below = childrenOf({ ...entry, content });
  if (entry.inBook?.outOfToc) return below.filter(({ kind }) => kind !== 'section');
  return entry.attributes.uri === undefined && childrenOf(entry).length > 0 && below.length === 0
    ? []
    : [{ ...entry, content }];
}

function contentInToc({ content }: Entry): Entry['content'] {
  return content.flatMap<Entry | string>((item) => (typeof item === 'string' ? item : inToc(item)));
}

function variantOf(division: Entry): string | undefined {
  const said = division.inBook?.filters ? [division.inBook.filters] : [];
  if (division.details?.notices) said.push(JSON.stringify(division.details.notices));
  const visit = (entry: Entry): void => {
    for (const item of entry.content) {
      if (typeof item === 'string' || item.kind !== 'section') continue;
      if (item.titleParts) said.push(item.title);
      visit(item);
    }
  };
  visit(division);
  return said.length > 0 ? hashOf(said.join('\n')).slice(0, 22) : undefined;
}
