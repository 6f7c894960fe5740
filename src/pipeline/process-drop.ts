import { KeyedMutex } from '../base/keyed-mutex.js';
import { parentPath } from '../base/names.js';
import { NO_FILE, stampAt } from '../base/stamp.js';
import type { Lease } from '../catalog/locks.js';
import { type DropRow, dropsWithInode, findDrop, type KnownDrop } from '../catalog/tables/drops.js';
import { isXmlName } from '../formats/extensions.js';
import { locate } from '../inbox/locate.js';
import type { TransformResult } from '../transform/job.js';
import { type CommitStatus, discardStaged, type TransformedDrop } from './commit/commit-results.js';
import type { PipelineContext } from './context.js';
import type { FileEvent, Retry } from './queue/drop-queue.js';
import { type Parents, transformInPool } from './transform-in-pool.js';

/** What differs between everyday work and a reprocess. */
export interface Pass {
  /** Run the stylesheet whatever the catalog says of the drop. */
  fromScratch: boolean;
  parents: Parents;
  submit(drop: TransformedDrop): Promise<CommitStatus>;
  onGone(file: string): void;
}

/** Drops that do not read a parent are not held up by its lock, so they can still change it under a repeated run. */
const MOST_REPEATS = 5;
const RETRY_MS = 20;

// Runs line up here, and not at the lock table, so that a source.xml is still written between two of them.
const runs = new KeyedMutex();

/** Takes one drop from its sighting to its commit. A run whose parent changed meanwhile is repeated under the lock. */
export async function processDrop(context: PipelineContext, pass: Pass, event: FileEvent): Promise<Retry | undefined> {
  let ending = await attempt(context, pass, event);
  const uris = new Set<string>();
  for (let repeat = 1; ending && 'parents' in ending; repeat++) {
    for (const [book] of ending.parents) uris.add(`/${parentPath(book)}`);
    const locked = (lease: Lease): Promise<Ending> =>
      attempt(context, pass, { ...event, urgent: true }, lease, repeat === MOST_REPEATS);
    ending = await runs.run([...uris], () => context.store.locks.hold([...uris], 'run', locked));
  }
  return ending;
}

/** Whether the catalog has all that this file, with this stamp, can give. */
export function isUpToDate({ ruleSet }: PipelineContext, row: KnownDrop, stamp: string): boolean {
  return row.stamp === stamp && !row.redo && !ruleSet.hasOutdated(row);
}

type Ending = Retry | Pick<TransformResult, 'parents'> | undefined;

async function attempt(
  context: PipelineContext,
  pass: Pass,
  event: FileEvent,
  lease?: Lease,
  last = false,
): Promise<Ending> {
  const { store, ruleSet, settings, signal } = context;
  const { file } = event;
  const resolved = signal.aborted ? undefined : ruleSet.optionsFor(file);
  const row = findDrop(store.catalog, file);
  if (!resolved || (row && !pass.fromScratch && !event.arrives && isUpToDate(context, row, event.stamp)))
    return undefined;

  const holds = row?.optionsId === resolved.id && row.redo !== 'run' && !pass.fromScratch;
  const digest = (holds && row.digest) || undefined;
  const result = await transformInPool(context, { file, options: resolved.options, digest }, event, pass.parents);
  const { stamp } = result;
  const wait = timeToSettle(context, event, result, row);
  if (stamp !== NO_FILE && stamp === event.stamp && wait === 0) {
    const checked = last ? { ...result, parents: [] } : result;
    const status = await pass.submit({
      event,
      resolved,
      digest,
      result: checked,
      fromScratch: pass.fromScratch,
      lease,
    });
    if (status === 'committed') return undefined;
    if (status === 'parent-changed') return { parents: result.parents };
    return { afterMs: RETRY_MS, stamp: stampAt(locate(settings.inbox, file)) };
  }
  discardStaged(context, result);
  if (stamp !== NO_FILE) return { afterMs: wait, stamp, settled: wait > 0 };
  if (row) pass.onGone(file);
  return undefined;
}

/**
 * A file that does not parse may be half-written, and of an asset there is no telling.
 * Neither is believed until it has stopped changing.
 */
function timeToSettle(
  context: PipelineContext,
  event: FileEvent,
  result: TransformResult,
  row: DropRow | undefined,
): number {
  const { settings, store, watching } = context;
  const waitsAsAsset = watching && !isXmlName(event.file) && result.success;
  const changedAt = waitsAsAsset ? result.changedAt : result.parsedAsOf;
  if (changedAt === undefined || event.arrives || (event.settled && result.stamp === event.stamp)) return 0;
  const names = dropsWithInode(store.catalog, result.inode).filter((file) => file !== event.file);
  const renamed = names.some((file) => findDrop(store.catalog, file)?.hash === result.hash);
  if (renamed || (row?.failure && row.hash === result.hash)) return 0;
  const settleMs = waitsAsAsset ? settings.settleMs / 4 : settings.settleMs;
  // A file server's clock may be ahead of this one.
  return Math.min(settleMs, Math.max(0, changedAt + settleMs - Date.now()));
}
