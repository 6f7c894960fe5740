import type { Problem } from '../base/problem.js';
import { type Collation, END, ordinal, rankOf } from './collation.js';
import type { Entry } from './entry.js';
import { type TocRow, toRow, toSlotRows } from './entry-rows.js';
import type { NestedEntry } from './foreign-entries.js';
import { withNested } from './foreign-entries.js';
import {
  type BookSettings,
  checkAlternatives,
  type ExpandedEntry,
  expandEntry,
  type FindRecord,
} from './in-book/expand-entry.js';
import { AFTER, type Slot, type SlotStep, slotOf, standsAlone } from './in-book/slots.js';
import { LISTED, rankOfKey, type SortKey, sortKeyOf, UNKEYED } from './order/book-order.js';
import type { BookMetadata } from './parent/book-metadata.js';
import type { DropRecord, TocContribution, TopEntry } from './record.js';
import { withDistinctAnchors } from './repeated-ids.js';

/** All that one of a drop's top-level entries gives a book. */
export interface Placement {
  book: string;
  position: number;
  /** Where it is of one slot of that entry alone. */
  slot?: Slot;
  rows: TocRow[];
  candidates: { file: string; metadata: BookMetadata; rank: string; master: boolean }[];
  filterSets?: ExpandedEntry['filterSets'];
  problems: Problem[];
  /** The slots that problems go with. The others go with the whole entry. */
  problemSlots?: Map<Problem, Slot>;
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
  const placements: Placement[] = [];
  for (const [index, contribution] of record.contributions.entries()) {
    const master = contribution.role === 'master';
    const position = METADATA_POSITION - index;
    if (!context.wanted(position) || (!master && contribution.entries.length > 0)) continue;
    const problems = checkAlternatives(contribution.titleParts ?? [], file, contribution);
    const candidates = [{ file, metadata: contribution.metadata, rank: UNKEYED + file, master }];
    placements.push({ book: bookOf(contribution, context), position, rows: [], candidates, problems });
  }
  let position = 0;
  for (const contribution of record.contributions) {
    for (const entry of contribution.entries) {
      if (context.wanted(position))
        placements.push(placeEntry(file, record, { contribution, entry, position }, context));
      position++;
    }
  }
  return placements;
}

/** Where a master's top-level entry stands. The ranks of its rows are this and their slots. */
export function listedRank(file: string, position: number): string {
  return LISTED + file + END + ordinal(position);
}

/**
 * What one slot of a master's entry gives its book, where the entries beside it are at `depth`. Undefined where that
 * may change the entries above it. `followed` are the drops that it lists.
 */
export function placeSlot(
  file: string,
  { contribution, entry, position }: TopEntry,
  { steps, depth }: { steps: SlotStep[]; depth: number },
  context: PlacementContext,
): (Placement & { followed: string[] }) | undefined {
  const { book } = contribution;
  const expanded = expandEntry(entry, file, settingsOf(contribution, book, context), context.find, steps);
  const { entries, metadataList, filterSets, problems, followed } = expanded;
  const finished = finish(expanded, book, context);
  if (!entries.every((one) => one.slot !== undefined) || !finished.every(standsAlone)) return undefined;
  const rank = listedRank(file, position);
  const problemSlots = slotsOfProblems(expanded);
  return {
    book,
    position,
    slot: slotOf(steps),
    rows: finished.flatMap((one) => toSlotRows(one, rank, depth)),
    candidates: toCandidates(metadataList, rank),
    filterSets,
    // The others are about a master's own entries, which have not changed.
    problems: problems.filter((problem) => problemSlots.has(problem)),
    problemSlots,
    followed: [...followed.keys()],
  };
}

function placeEntry(
  file: string,
  { collation }: DropRecord,
  { contribution, entry, position }: TopEntry,
  context: PlacementContext,
): Placement {
  const master = contribution.role === 'master';
  const own = master ? undefined : keyOf(entry, file, position, collation);
  const ownRank = own ? rankOfKey(own, collation) : listedRank(file, position);
  const isJoined = contribution.role === 'loose' && context.joins() !== undefined;
  const matter = entry.derived && !isJoined && contribution.piece?.matter;
  const [key, rank] = matter ? [undefined, MATTER[matter] + ownRank] : [own, ownRank];
  const book = bookOf(contribution, context);
  const expanded = expandEntry(entry, file, settingsOf(contribution, book, context), context.find);
  const { metadataList, filterSets, problems } = expanded;
  if (!master) metadataList.unshift({ file, metadata: contribution.metadata });
  const rows = finish(expanded, book, context).flatMap((one, index) =>
    one.slot === undefined
      ? toRow(one, rank + ordinal(index), key && { ...key, tieBreak: key.tieBreak + ordinal(index) })
      : toSlotRows(one, rank, 0),
  );
  const problemSlots = problems.length > 0 ? slotsOfProblems(expanded) : undefined;
  return { book, position, rows, candidates: toCandidates(metadataList, rank), filterSets, problems, problemSlots };
}

function bookOf({ role, book }: TocContribution, context: PlacementContext): string {
  return (role === 'loose' && context.joins()) || book;
}

/** Gives repeated ids their anchors, and puts in the foreign entries. */
function finish({ entries, problems }: ExpandedEntry, book: string, context: PlacementContext): Entry[] {
  const nested = context.nestedIn?.(book) ?? [];
  const distinct = entries.map((entry) => withDistinctAnchors(entry, problems));
  return nested.length > 0 ? distinct.map((entry) => withNested(entry, nested)) : distinct;
}

function toCandidates(metadataList: ExpandedEntry['metadataList'], rank: string): Placement['candidates'] {
  return metadataList.map(({ file, metadata, slot }, index) => {
    const below = slot === undefined ? '' : slot + AFTER;
    return { file, metadata, rank: rank + below + ordinal(index), master: false };
  });
}

/** A problem belongs to the slot of the reference that it is about, or else to the one that first lists its file. */
function slotsOfProblems({ problems, refused, followed }: ExpandedEntry): Map<Problem, Slot> {
  const slots = new Map<Problem, Slot>();
  for (const problem of problems) {
    const slot = refused.get(problem) ?? followed.get(problem.file);
    if (slot !== undefined) slots.set(problem, slot);
  }
  return slots;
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
