import { dropsWithRole, unlistedBelow } from '../../../catalog/tables/drops.js';
import { type SlotStep, stepsTo } from '../../../toc/in-book/slots.js';
import { entryAt } from '../../../toc/record.js';
import type { Commit } from '../commit.js';
import { isListed, listersOf } from '../relations.js';
import { withReferring } from './title-targets.js';

/** The drops to place again, each with the positions that may be out of date; `undefined` for all of them. */
export type StalePositions = Map<string, Set<number> | undefined>;

/** Slots below one top-level entry of a drop, each as the steps that lead to it. */
export interface StaleSlots {
  owner: string;
  position: number;
  ways: SlotStep[][];
}

/** Masters that list each other can make any number of ways to a chapter. */
const MAX_WAYS = 32;

/** What must be placed again once these drops, and the masters in these folders, have changed. */
export function findStale(
  commit: Commit,
  files: Set<string>,
  folders: Set<string>,
): { stale: StalePositions; slots: StaleSlots[] } {
  const loose = [...folders].flatMap((folder) => [
    ...dropsWithRole(commit.catalog, folder, 'loose'),
    ...unlistedBelow(commit.catalog, folder),
  ]);
  const changed = withReferring(commit, [...files, ...loose.filter((file) => !isListed(commit, file))]);
  const stale: StalePositions = new Map([...changed, ...loose].map((file) => [file, undefined]));
  const positionsOf = (file: string): Set<number> | undefined => {
    if (!stale.has(file)) stale.set(file, new Set());
    return stale.get(file);
  };
  const slots = new Map<string, StaleSlots>();
  const climbed = new Set<string>();
  for (const file of changed) {
    const ways = commit.row(file)?.role === 'master' ? undefined : waysTo(commit, file, changed);
    if (!ways) climbed.add(file);
    for (const { owner, position, steps } of ways ?? []) {
      const positions = positionsOf(owner);
      const key = `${position} ${owner}`;
      if (steps.length === 0) positions?.add(position);
      else if (!slots.get(key)?.ways.push(steps)) slots.set(key, { owner, position, ways: [steps] });
    }
  }
  for (const listed of climbed) {
    for (const { file, position } of listersOf(commit, listed)) {
      climbed.add(file);
      positionsOf(file)?.add(position);
    }
  }
  return { stale, slots: [...slots.values()] };
}

/**
 * Each way to a drop from a top-level entry of a master that lists it, at any depth, and that is not `passedOver`.
 * Undefined where there are too many.
 */
export function waysTo(
  commit: Commit,
  file: string,
  passedOver?: Set<string>,
): { owner: string; position: number; steps: SlotStep[] }[] | undefined {
  const ways: ReturnType<typeof waysTo> = [];
  const climb = (target: string, below: SlotStep[]): boolean =>
    listersOf(commit, target).every(({ file: owner, position }) => {
      if (passedOver?.has(owner)) return true;
      const record = commit.won(owner);
      const top = record && entryAt(record, position);
      return (
        top !== undefined &&
        stepsTo(top.entry, target).every((own) => {
          const steps = [...own, ...below];
          const fits = ways.push({ owner, position, steps }) <= MAX_WAYS;
          return fits && climb(owner, [{ index: position, listed: owner }, ...steps]);
        })
      );
    });
  return climb(file, []) ? ways : undefined;
}
