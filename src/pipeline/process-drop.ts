import { parentPath } from '../base/names.js';
import { NO_FILE, stampAt } from '../base/stamp.js';
import { Turns } from '../base/turns.js';
import { isXmlName } from '../formats/extensions.js';
import { locate } from '../inbox/locate.js';
import { type DropRow, dropsWithInode, findDrop, type KnownDrop } from '../library/drops.js';
import type { Lease } from '../library/locks.js';
import type { Outcome } from '../transform/job.js';
import { discardStaged, type Reading, type Verdict } from './admit-readings.js';
import type { Retry, Sighting } from './drop-queue.js';
import { type Parents, readDrop } from './read-drop.js';
import type { Works } from './works.js';

/** What differs between everyday work and a reprocess. */
export interface Pass {
  /** Run the stylesheet whatever the catalog says of the drop. */
  distrust: boolean;
  parents: Parents;
  submit(reading: Reading): Promise<Verdict>;
  onGone(file: string): void;
}

/** Drops that do not read a parent are not held up by its lock, so they can still change it under a repeated run. */
const MOST_REPEATS = 5;
const RETRY_MS = 20;

// Runs line up here, and not at the lock table, so that a source.xml is still written between two of them.
const runs = new Turns();

/** Takes one drop from its sighting to its commit. A run whose parent changed meanwhile is repeated under the lock. */
export async function processDrop(works: Works, pass: Pass, sighting: Sighting): Promise<Retry | undefined> {
  let ending = await attempt(works, pass, sighting);
  const uris = new Set<string>();
  for (let repeat = 1; ending && 'parents' in ending; repeat++) {
    for (const [book] of ending.parents) uris.add(`/${parentPath(book)}`);
    const locked = (lease: Lease): Promise<Ending> =>
      attempt(works, pass, { ...sighting, urgent: true }, lease, repeat === MOST_REPEATS);
    ending = await runs.take([...uris], () => works.library.locks.hold([...uris], 'run', locked));
  }
  return ending;
}

/** Whether the catalog has all that this file, with this stamp, can give. */
export function isUpToDate({ recipes }: Works, row: KnownDrop, stamp: string): boolean {
  return row.stamp === stamp && !row.redo && !recipes.haveOutdated(row);
}

type Ending = Retry | Pick<Outcome, 'parents'> | undefined;

async function attempt(works: Works, pass: Pass, sighting: Sighting, lease?: Lease, last = false): Promise<Ending> {
  const { library, recipes, settings, signal } = works;
  const { file } = sighting;
  const named = signal.aborted ? undefined : recipes.for(file);
  const row = findDrop(library.catalog, file);
  if (!named || (row && !pass.distrust && !sighting.arrives && isUpToDate(works, row, sighting.stamp)))
    return undefined;

  const holds = row?.recipe === named.id && row.redo !== 'run' && !pass.distrust;
  const digest = (holds && row.digest) || undefined;
  const outcome = await readDrop(works, { file, recipe: named.recipe, digest }, sighting, pass.parents);
  const { stamp } = outcome;
  const wait = timeToSettle(works, sighting, outcome, row);
  if (stamp !== NO_FILE && stamp === sighting.stamp && wait === 0) {
    const checked = last ? { ...outcome, parents: [] } : outcome;
    const verdict = await pass.submit({ sighting, named, digest, outcome: checked, distrust: pass.distrust, lease });
    if (verdict === 'committed') return undefined;
    if (verdict === 'parent-changed') return { parents: outcome.parents };
    return { afterMs: RETRY_MS, stamp: stampAt(locate(settings.inbox, file)) };
  }
  discardStaged(works, outcome);
  if (stamp !== NO_FILE) return { afterMs: wait, stamp, settled: wait > 0 };
  if (row) pass.onGone(file);
  return undefined;
}

/**
 * A file that does not parse may be half-written, and of an asset there is no telling.
 * Neither is believed until it has stopped changing.
 */
function timeToSettle(works: Works, sighting: Sighting, outcome: Outcome, row: DropRow | undefined): number {
  const { settings, library, watching } = works;
  const waitsAsAsset = watching && !isXmlName(sighting.file) && outcome.result;
  const changedAt = waitsAsAsset ? outcome.changedAt : outcome.parsedAsOf;
  if (changedAt === undefined || sighting.arrives || (sighting.settled && outcome.stamp === sighting.stamp)) return 0;
  const names = dropsWithInode(library.catalog, outcome.inode).filter((file) => file !== sighting.file);
  const renamed = names.some((file) => findDrop(library.catalog, file)?.hash === outcome.hash);
  if (renamed || (row?.failure && row.hash === outcome.hash)) return 0;
  const settleMs = waitsAsAsset ? settings.settleMs / 4 : settings.settleMs;
  // A file server's clock may be ahead of this one.
  return Math.min(settleMs, Math.max(0, changedAt + settleMs - Date.now()));
}
