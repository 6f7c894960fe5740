import { NO_FILE, stampAt } from '../base/fs/stamp.js';
import { dropsWithInode, findDrop } from '../catalog/tables/drops.js';
import { isXmlName } from '../formats/extensions.js';
import { isArchiveName, locateDrop } from '../inbox/archives/archive-paths.js';
import { endsAsArchive } from '../inbox/archives/ends-as-archive.js';
import type { TransformResult } from '../transform/job.js';
import { discardStaged } from './commit/staged-outputs.js';
import type { PipelineContext } from './context.js';
import type { PendingDrop } from './pass.js';
import type { FileEvent, Retry } from './queue/drop-queue.js';

export interface ResultCheck {
  status: 'final' | 'changing' | 'gone';
  retry?: Retry;
}

const RETRY_MS = 20;
const LONGEST_DEFERRAL_MS = 30_000;

/** Says whether a result is of a finished file. The staged outputs of any other are deleted. */
export function checkResult(context: PipelineContext, drop: PendingDrop, result: TransformResult): ResultCheck {
  const { stamp } = result;
  if (result.deferred) return { status: 'changing', retry: { afterMs: LONGEST_DEFERRAL_MS, stamp, deferred: true } };
  const wait = timeToSettle(context, drop, result);
  if (stamp !== NO_FILE && stamp === drop.event.stamp && wait === 0) return { status: 'final' };
  discardStaged(context, result);
  if (stamp === NO_FILE) return { status: 'gone' };
  return { status: 'changing', retry: { afterMs: wait, stamp, settled: wait > 0 } };
}

export function retrySoon({ settings }: PipelineContext, { file }: FileEvent): Retry {
  return { afterMs: RETRY_MS, stamp: stampAt(locateDrop(settings, file)) };
}

/**
 * A file that does not parse, or an archive with no end, may be half-written, and nothing shows whether an asset is
 * complete. None of them is committed until it has stopped changing.
 */
function timeToSettle(context: PipelineContext, { event, row }: PendingDrop, result: TransformResult): number {
  const { settings, store, watching } = context;
  const isArchive = isArchiveName(event.file);
  if (isArchive && endsAsArchive(locateDrop(settings, event.file))) return 0;
  const waitsAsAsset = watching && !isArchive && !isXmlName(event.file) && result.success;
  const changedAt = waitsAsAsset || isArchive ? result.changedAt : result.parsedAsOf;
  if (changedAt === undefined || event.arrives || (event.settled && result.stamp === event.stamp)) return 0;
  const names = dropsWithInode(store.catalog, result.inode).filter((file) => file !== event.file);
  const renamed = names.some((file) => findDrop(store.catalog, file)?.hash === result.hash);
  if (renamed || (row?.failure && row.hash === result.hash)) return 0;
  const settleMs = waitsAsAsset ? settings.settleMs / 4 : settings.settleMs;
  // A file server's clock may be ahead of this one.
  return Math.min(settleMs, Math.max(0, changedAt + settleMs - Date.now()));
}
