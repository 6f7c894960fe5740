import type { Problem } from '../base/problem.js';
import { type Collation, END, ordinal, rankOf } from './collation.js';
import { divisionsOf, type Entry, nameOfEntry } from './entry.js';
import { expandEntry, type FindRecord } from './expand-entry.js';
import type { NestedEntry } from './foreign-entries.js';
import { withNested } from './foreign-entries.js';
import type { BookMetadata } from './parent/book-metadata.js';
import { type DropRecord, entriesOf, type TocContribution } from './record.js';
import { entryLines, toTocEntry } from './write-entry.js';

/** A document in a book's reading order. */
export interface Page extends Pick<Entry, 'title' | 'kind' | 'nestedForeign'> {
  path: string;
}

/** One top-level entry, ready to be stored and served. */
export interface TocRow {
  rank: string;
  name: string;
  xml: string;
  json: string;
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
  problems: Problem[];
}

export interface PlacementContext {
  find: FindRecord;
  /** The book that a loose chapter joins, where its folder has just one master. */
  joins(): string | undefined;
  /** Whether to compute the placement at this position. */
  wanted(position: number): boolean;
  /** The foreign entries that stand below those of drops in a book. */
  nestedIn?(book: string): NestedEntry[];
}

/** Metadata that is placed apart from any entry has a negative position, counting down from this one. */
const METADATA_POSITION = -1;

// A master's entries come first, then entries by key, then foreign entries that have no key.
const LISTED = '0';
const KEYED = '1';
const UNKEYED = '2';

/** Gives each of a drop's top-level entries its book and its rank there. Only for a drop that no master lists. */
export function placeEntries(file: string, record: DropRecord, context: PlacementContext): Placement[] {
  const bookOf = (contribution: TocContribution): string =>
    (contribution.role === 'loose' && context.joins()) || contribution.book;
  const placements: Placement[] = [];
  for (const [index, contribution] of record.contributions.entries()) {
    const master = contribution.role === 'master';
    const position = METADATA_POSITION - index;
    if (!context.wanted(position) || (!master && contribution.entries.length > 0)) continue;
    const candidates = [{ file, metadata: contribution.metadata, rank: UNKEYED + file, master }];
    placements.push({ book: bookOf(contribution), position, rows: [], candidates, problems: [] });
  }
  for (const [position, { contribution, entry }] of entriesOf(record).entries()) {
    if (!context.wanted(position)) continue;
    const master = contribution.role === 'master';
    const rank = (master ? LISTED + file + END : KEYED + keyRank(entry, file, record.collation)) + ordinal(position);
    const { entries, metadataList, problems } = expandEntry(entry, file, contribution, context.find);
    if (!master) metadataList.unshift({ file, metadata: contribution.metadata });
    const book = bookOf(contribution);
    const nested = context.nestedIn?.(book) ?? [];
    placements.push({
      book,
      position,
      rows: entries.map((expanded, index) =>
        toRow(nested.length > 0 ? withNested(expanded, nested) : expanded, rank + ordinal(index)),
      ),
      candidates: metadataList.map((proposed, index) => ({ ...proposed, rank: rank + ordinal(index), master: false })),
      problems,
    });
  }
  return placements;
}

/** The row of an entry that no drop accounts for. It keeps its key, and among equals its place in the file. */
export function placeForeign(entry: Entry, position: number, collation: Collation): TocRow {
  const { sort } = entry.attributes;
  return toRow(entry, `${sort?.trim() ? KEYED + rankOf(sort, collation) : UNKEYED}${END}${ordinal(position)}`);
}

function keyRank({ attributes, derived }: Entry, file: string, collation: Collation): string {
  if (!attributes.sort?.trim()) return rankOf(file, collation) + file + END;
  const tieBreak = derived ? rankOf(attributes.uri ?? '', 'natural') + file + END : '';
  return rankOf(attributes.sort, collation) + tieBreak;
}

function toRow(entry: Entry, rank: string): TocRow {
  const divisions = divisionsOf(entry);
  return {
    rank,
    name: nameOfEntry(entry),
    xml: entryLines(entry),
    json: JSON.stringify(toTocEntry(entry)),
    chapters: divisions.filter(({ kind }) => kind === 'chapter').length,
    pages: divisions.flatMap(({ path, title, kind, nestedForeign }) =>
      path === undefined ? [] : { path, title, kind, nestedForeign },
    ),
  };
}
