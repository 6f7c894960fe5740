import { shownRowsBetween } from '../../../catalog/tables/toc-rows.js';
import { LAST } from '../../../toc/collation.js';
import { isOneOf, type Slot, type SlotStep, siblingsBelow, slotOf } from '../../../toc/in-book/slots.js';
import { listedRank, type Placement, type PlacementContext, placeSlot } from '../../../toc/place-entries.js';
import { entryAt } from '../../../toc/record.js';
import type { Commit } from '../commit.js';
import { recordToPlace } from '../journal/records-to-place.js';
import { gatheredRecord } from '../pieces/gather-pieces.js';
import { isListed } from '../relations.js';
import { type StaleSlots, waysTo } from './find-stale.js';

/**
 * Places the stale slots of a master's entry, and nothing else of it. That is sound for a slot with a sibling that
 * stays in the TOC, since the entries above are then the same whatever it holds. For any other, the slot above is
 * placed. Undefined where that leads up to the whole entry.
 */
export function placeSlots(
  commit: Commit,
  { owner, position, ways }: StaleSlots,
  context: PlacementContext,
): Placement[] | undefined {
  if (isListed(commit, owner)) return [];
  const stored = commit.won(owner);
  const record = recordToPlace(commit, owner, new Set())?.record;
  const top = record && entryAt(gatheredRecord(commit, owner, record), position);
  if (!stored || top?.contribution.role !== 'master' || top.entry !== entryAt(stored, position)?.entry)
    return undefined;

  const stale = new Map(ways.map((steps) => [slotOf(steps), steps]));
  const isWithinStale = (steps: SlotStep[]): boolean => steps.some((_, at) => stale.has(slotOf(steps.slice(0, at))));
  // A warning is listed once for the whole entry, so with two references to a drop neither slot owns it.
  const isListedOnce = (file: string): boolean =>
    waysTo(commit, file)?.filter((way) => way.owner === owner && way.position === position).length === 1;
  for (;;) {
    const placements: Placement[] = [];
    const above: SlotStep[][] = [];
    for (const steps of stale.values()) {
      if (isWithinStale(steps)) continue;
      const depth = depthOfSibling(commit, top.contribution.book, listedRank(owner, position), steps, stale);
      const placement = depth === undefined ? undefined : placeSlot(owner, top, { steps, depth }, context);
      if (placement ? !placement.followed.every(isListedOnce) : steps.length === 1) return undefined;
      if (placement) placements.push(placement);
      else above.push(steps.slice(0, -1));
    }
    if (above.length === 0) return placements;
    // One of those may be the sibling that another slot has relied on, so all are placed again.
    for (const steps of above) stale.set(slotOf(steps), steps);
  }
}

function depthOfSibling(
  { catalog }: Commit,
  book: string,
  rank: string,
  steps: SlotStep[],
  stale: Map<Slot, unknown>,
): number | undefined {
  const [own, siblings] = [slotOf(steps), siblingsBelow(slotOf(steps.slice(0, -1)), steps.at(-1) as SlotStep)];
  const findBetween = (from: string, to: string): number | undefined =>
    shownRowsBetween(catalog, book, rank + from, rank + to).find((row) => {
      const slot = row.rank.slice(rank.length);
      return isOneOf(siblings, slot) && !stale.has(slot);
    })?.depth;
  // What comes first in a listed master may be its own text, and so decides what its part is.
  const mayBeFirst = steps.every(({ listed }) => listed === undefined);
  return findBetween(siblings, own) ?? (mayBeFirst ? findBetween(own + LAST, siblings + LAST) : undefined);
}
