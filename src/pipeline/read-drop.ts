import { findDrop, type KnownDrop } from '../catalog/tables/drops.js';
import { Commit } from '../store/commit/commit.js';
import { entitySourcesOf } from '../store/commit/relations.js';
import type { TransformJob } from '../transform/job.js';
import { isFolderBehind } from './archives/archive-state.js';
import type { PipelineContext } from './context.js';
import type { Pass, PendingDrop } from './pass.js';
import type { FileEvent } from './queue/drop-queue.js';

/** Makes a drop's transform job. Undefined where it is up to date, or its stylesheet has never compiled. */
export function readDrop(context: PipelineContext, pass: Pass, event: FileEvent): PendingDrop | undefined {
  const { store, ruleSet, signal } = context;
  const { file } = event;
  const { fromScratch } = pass;
  const resolved = signal.aborted ? undefined : ruleSet.optionsFor(file);
  if (!resolved) return undefined;
  const row = findDrop(store.catalog, file);
  if (row && !fromScratch && !event.arrives && isUpToDate(context, row, event.stamp)) return undefined;

  const mayReuseLastRun =
    row?.optionsId === resolved.id && row.redo !== 'run' && !fromScratch && !isFolderBehind(context, file);
  const digest = (mayReuseLastRun && row.digest) || undefined;
  const withoutParents = pass.withoutParents?.optionsId === resolved.id ? pass.withoutParents : undefined;
  const job: TransformJob = { file, options: resolved.options, digest, withoutParents };
  if (!row && event.deferral === 'possible') job.mayDefer = true;
  // A child that had to ask would wait for any commit. This is checked again at the drop's own.
  if (row?.entitySources || event.deferral === 'over') job.entitySources = entitySourcesOf(new Commit(store), file);
  return { event, row, resolved, fromScratch, job };
}

/** Whether the catalog has all that this file, with this stamp, can give. */
export function isUpToDate(context: PipelineContext, row: KnownDrop, stamp: string): boolean {
  return row.stamp === stamp && !row.redo && !context.ruleSet.hasOutdated(row) && !isFolderBehind(context, row.file);
}
