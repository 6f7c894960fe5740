import { hashOf } from '../base/hash.js';
import type { Problem } from '../base/problem.js';
import { type Collation, END, ordinal, rankOf } from './collation.js';
import { childrenOf, divisionsOf, type Entry, nameOfEntry } from './entry.js';
import type { NestedEntry } from './foreign-entries.js';
import { withNested } from './foreign-entries.js';
import {
  type BookSettings,
  checkAlternatives,
  type ExpandedEntry,
  expandEntry,
  type FindRecord,
} from './in-book/expand-entry.js';
import { LISTED, rankOfKey, type SortKey, sortKeyOf, UNKEYED } from './order/book-order.js';
import type { BookMetadata } from './parent/book-metadata.js';
import { type DropRecord, entriesOf, type TocContribution } from './record.js';
import { withDistinctAnchors } from './repeated-ids.js';
import { entryLines, toTocEntry } from './write-entry.js';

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

/** One top-level entry, ready to be stored and served. */
export interface TocRow {
  /** Its place by its own key and rules. The commit changes it where the book's order is another. */
  rank: string;
  key?: SortKey;
  name: string;
  xml: string;
  json: string;
  /** Its JSON has what only `readOutline` can turn into entries. */
  needsOutline: boolean;
  /** How many entries stand for it in the TOC: one, unless it is only in the reading order. */
  total: number;
  chapters: number;
  /** Its documents in reading order. */
  pages: Page[];
}

/** All that one of a drop's top-level entries gives a book. */
export interface Placement {
  book: string;
  position: number;
  rows: TocRow[];
  candidates: { file: string; metadata: BookMetadata; rank: string; master: boolean }[];
  filterSets?: ExpandedEntry['filterSets'];
  problems: Problem[];
}

export interface PlacementContext {
  find: FindRecord;
  /** The book that a loose chapter joins, where its folder has just one master. */
  joins(): string | undefined;
  /** That master, with what it gives its book. */
  joinedMaster?(): { file: string; contribution: TocContribution } | undefined;
  /** The contributions of a book's drops that have this id as a target. */
  findTargets?(book: string, id: string): TocContribution[];
  /** Whether to compute the placement at this position. */
  wanted(position: number): boolean;
  /** The foreign entries that stand below those of drops in a book. */
  nestedIn?(book: string): NestedEntry[];
}

/** Metadata that is placed apart from any entry has a negative position, counting down from this one. */
const METADATA_POSITION = -1;

/** Front and back matter stand before and after all keys, whatever their collation. */
const MATTER = { front: LISTED + END, back: `${UNKEYED}~` };

/** Gives each of a drop's top-level entries its book and its rank there. Only for a drop that no master lists. */
export function placeEntries(file: string, record: DropRecord, context: PlacementContext): Placement[] {
  const bookOf = (contribution: TocContribution): string =>
    (contribution.role === 'loose' && context.joins()) || contribution.book;
  const placements: Placement[] = [];
  for (const [index, contribution] of record.contributions.entries()) {
    const master = contribution.role === 'master';
    const position = METADATA_POSITION - index;
    if (!context.wanted(position) || (!master && contribution.entries.length > 0)) continue;
    const problems = checkAlternatives(contribution.titleParts ?? [], file, contribution);
    const candidates = [{ file, metadata: contribution.metadata, rank: UNKEYED + file, master }];
    placements.push({ book: bookOf(contribution), position, rows: [], candidates, problems });
  }
  for (const [position, { contribution, entry }] of entriesOf(record).entries()) {
    if (!context.wanted(position)) continue;
    const master = contribution.role === 'master';
    const own = master ? undefined : keyOf(entry, file, position, record.collation);
    const ownRank = own ? rankOfKey(own, record.collation) : LISTED + file + END + ordinal(position);
    const isJoined = contribution.role === 'loose' && context.joins() !== undefined;
    const matter = entry.derived && !isJoined && contribution.piece?.matter;
    const [key, rank] = matter ? [undefined, MATTER[matter] + ownRank] : [own, ownRank];
    const book = bookOf(contribution);
    const settings = settingsOf(contribution, book, context);
    const { entries, metadataList, filterSets, problems } = expandEntry(entry, file, settings, context.find);
    if (!master) metadataList.unshift({ file, metadata: contribution.metadata });
    const nested = context.nestedIn?.(book) ?? [];
    placements.push({
      book,
      position,
      rows: entries
        .map((expanded) => withDistinctAnchors(expanded, problems))
        .map((expanded, index) =>
          toRow(
            nested.length > 0 ? withNested(expanded, nested) : expanded,
            rank + ordinal(index),
            key && { ...key, tieBreak: key.tieBreak + ordinal(index) },
          ),
        ),
      candidates: metadataList.map((proposed, index) => ({ ...proposed, rank: rank + ordinal(index), master: false })),
      filterSets,
      problems,
    });
  }
  return placements;
}

/** A chapter that joins a master's book is read with that master's keys and filters. */
function settingsOf(own: TocContribution, book: string, context: PlacementContext): BookSettings {
  const joined = own.role === 'loose' ? context.joinedMaster?.() : undefined;
  const { keys, filters, cure = own.cure } = joined?.contribution ?? own;
  const findTargets = (id: string): TocContribution[] => context.findTargets?.(book, id) ?? [];
  return { book, role: own.role, keys, filters, cure, joined: joined?.file, findTargets };
}

/** The row of an entry that no drop accounts for. It keeps its key, and among equals its place in the file. */
export function placeForeign(entry: Entry, position: number): TocRow {
  const { sort } = entry.attributes;
  const tieBreak = END + ordinal(position);
  if (!sort?.trim()) return toRow(entry, UNKEYED + tieBreak);
  const key = sortKeyOf(sort, tieBreak, null);
  return toRow(entry, rankOfKey(key, 'natural'), key);
}

function keyOf(
  { attributes, derived, byTitle, title }: Entry,
  file: string,
  position: number,
  collation: Collation,
): SortKey {
  const { sort, uri = '' } = attributes;
  if (!sort?.trim()) return sortKeyOf(file, file + END + ordinal(position), collation);
  const tieBreak = (byTitle ? rankOf(title, 'natural') : '') + (derived ? rankOf(uri, 'natural') + file + END : '');
  return sortKeyOf(sort, tieBreak + ordinal(position), collation, byTitle);
}

function toRow(entry: Entry, rank: string, key?: SortKey): TocRow {
  const needsOutline = hasAny(entry, ({ inBook }) => inBook !== undefined);
  const shown = needsOutline ? inToc(entry) : [entry];
  const divisions = divisionsOf(entry);
  return {
    rank,
    key,
    name: nameOfEntry(entry),
    xml: shown.map(entryLines).join(''),
    json: JSON.stringify(toTocEntry(entry)),
    needsOutline,
    total: shown.length,
    chapters: divisions.filter(({ kind }) => kind === 'chapter').length,
    pages: divisions.flatMap((division) => {
      const { path, title, kind, nestedForeign, inBook, fragment } = division;
      if (path === undefined) return [];
      const within = fragment !== undefined;
      return { path, title, kind, nestedForeign, within, filters: inBook?.filters, variant: variantOf(division) };
    }),
  };
}

function hasAny(entry: Entry, test: (entry: Entry) => boolean): boolean {
  return test(entry) || entry.content.some((item) => typeof item !== 'string' && hasAny(item, test));
}

/** What stands for an entry in `source.xml`. `readOutline` does the same for the JSON. */
function inToc(entry: Entry): Entry[] {
  const content = entry.content.flatMap<Entry | string>((item) => (typeof item === 'string' ? item : inToc(item)));
  const below = childrenOf({ ...entry, content });
  if (entry.inBook?.outOfToc) return below.filter(({ kind }) => kind !== 'section');
  return entry.attributes.uri === undefined && childrenOf(entry).length > 0 && below.length === 0
    ? []
    : [{ ...entry, content }];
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
