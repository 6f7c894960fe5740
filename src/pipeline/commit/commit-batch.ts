import { isAbsolute } from 'node:path';
import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { parentPath } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { dropsWithInode } from '../../catalog/tables/drops.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import type { Commit } from '../../store/commit/commit.js';
import { commitDrops } from '../../store/commit/commit-drops.js';
import type { DropUpdate } from '../../store/commit/drop-update.js';
import { reportedFailure } from '../../store/commit/problems/drop-problems.js';
import type { DropRecord } from '../../toc/record.js';
import type { ParentVersion, TransformResult } from '../../transform/job.js';
import { withMembers } from '../archives/remove-members.js';
import type { PipelineContext } from '../context.js';
import { isParentCurrent } from '../parents/present-parents.js';
import type { CommitStatus, TransformedDrop } from '../pass.js';
import type { ResolvedOptions } from '../rules/rule-set.js';
import type { Trust } from './distrust.js';
import { findIntrusion, isTrustedDrop, readTrust } from './distrust.js';
import { findPathClashes } from './find-path-clashes.js';
import { keepWinners } from './keep-winners.js';
import type { Changes } from './publisher.js';
import { stagedIn } from './staged-outputs.js';

export interface BatchResult {
  /** For each drop of the batch. */
  statuses: CommitStatus[];
  drops: Changes['drops'];
  failures: Problem[];
}

/**
 * Commits those drops whose files are still as they were read. That is checked inside the transaction, so however
 * long a process was paused, it cannot put an older version of a file over a newer one.
 */
export function commitBatch(context: PipelineContext, commit: Commit, drops: TransformedDrop[]): BatchResult {
  const statuses = drops.map((drop) => checkStillCurrent(context, commit, drop));
  const trust = readTrust(context);
  const latest = new Map<string, TransformedDrop>();
  for (const [index, drop] of drops.entries()) {
    for (const staged of stagedIn(drop.result)) commit.garbage.add(staged);
    if (statuses[index] !== 'committed' || isCommitted(commit, drop)) continue;
    const { file } = drop.event;
    if (!trust.distrusts(file)) latest.set(file, drop);
    else if (!isTrustedDrop(commit, file)) latest.set(file, failIfIntruding(commit, drop));
  }
  failPathClashes(context, commit, latest);
  const updates = [...latest].map(
    ([file, drop]): DropUpdate => ({
      ...toUpdate(drop),
      renamedFrom: formerName(context, commit, drop, trust),
      provisional: trust.distrusts(file),
    }),
  );
  const renamed = withMembers(
    context,
    commit,
    updates.flatMap(({ renamedFrom }) => renamedFrom ?? []),
  );
  commitDrops(commit, keepWinners(commit, updates), renamed);
  return { statuses, ...summarize(commit, updates, renamed) };
}

function summarize(commit: Commit, updates: DropUpdate[], renamed: string[]): Omit<BatchResult, 'statuses'> {
  const drops: Changes['drops'] = [];
  const failures: Problem[] = [];
  for (const { file, seen, success, failure } of updates) {
    const reported = failure && reportedFailure(commit, file);
    const failed = reported?.severity === 'error';
    if (failed) failures.push(reported);
    drops.push({ file, seen, status: failed ? 'failed' : success ? 'published' : 'unchanged' });
  }
  for (const file of renamed) drops.push({ file, status: 'removed' });
  return { drops, failures };
}

function checkStillCurrent(
  { settings, ruleSet, store }: PipelineContext,
  commit: Commit,
  drop: TransformedDrop,
): CommitStatus {
  const { event, resolved, job, result, lease } = drop;
  const { file } = event;
  const isAsRead = ({ target, stamp }: { target: string; stamp: string }): boolean =>
    stampAt(isAbsolute(target) ? target : locateDrop(settings, target)) === stamp;
  if (!isAsRead({ target: file, stamp: result.stamp }) || !(result.dependencies ?? []).every(isAsRead)) return 'stale';
  if (ruleSet.optionsFor(file)?.id !== resolved.id) return 'stale';
  const row = commit.row(file);
  if (!result.success && !result.failure && (row?.digest !== job.digest || row?.optionsId !== resolved.id))
    return 'stale';
  const hasChanged = ([book, version]: [string, ParentVersion]): boolean =>
    !isParentCurrent(commit.catalog, file, [book, version]) ||
    (typeof version === 'number' && store.locks.isHeldForRun(`/${parentPath(book)}`, lease));
  return !isCommitted(commit, drop) && result.parents.some(hasChanged) ? 'parent-changed' : 'committed';
}

function failIfIntruding(commit: Commit, drop: TransformedDrop): TransformedDrop {
  const { event, result } = drop;
  const failure = result.success && findIntrusion(commit, event.file, result.success.record);
  return failure ? { ...drop, result: { ...result, success: undefined, failure } } : drop;
}

/** Such a drop depends on the one in its way, and so runs again when that changes or leaves. */
function failPathClashes(context: PipelineContext, commit: Commit, drops: Map<string, TransformedDrop>): void {
  const records = new Map<string, DropRecord>();
  for (const [file, { result }] of [...drops].sort(([, a], [, b]) => a.event.seen - b.event.seen)) {
    if (result.success) records.set(file, result.success.record);
  }
  for (const [file, { owner, problem }] of findPathClashes(context, records)) {
    const drop = drops.get(file) as TransformedDrop;
    const { hash = '', stamp = '' } = drops.get(owner)?.result ?? commit.row(owner) ?? {};
    const dependencies = (drop.result.dependencies ?? []).filter(({ target }) => target !== owner);
    if (owner !== file) dependencies.push({ stage: 'run', target: owner, signature: hash, stamp });
    drops.set(file, {
      ...drop,
      result: { ...drop.result, success: undefined, failure: problem, dependencies },
    });
  }
}

/** Another process was quicker with the same file. */
function isCommitted(commit: Commit, { event, resolved, result, fromScratch }: TransformedDrop): boolean {
  const row = commit.row(event.file);
  if (!row || row.redo || fromScratch || event.arrives) return false;
  return row.stamp === result.stamp && row.hash === result.hash && row.optionsId === optionsIdOf(resolved, result);
}

/** A renamed drop leaves its old name in the commit that gives it the new one, so no TOC has it twice or not at all. */
function formerName(
  { settings }: PipelineContext,
  commit: Commit,
  { event, result }: TransformedDrop,
  trust: Trust,
): string | undefined {
  if (trust.hasMoved(event.file)) return undefined;
  return dropsWithInode(commit.catalog, result.inode).find(
    (file) =>
      file !== event.file &&
      !commit.row(file)?.held &&
      !trust.hasMoved(file) &&
      stampAt(locateDrop(settings, file)) === NO_FILE,
  );
}

function toUpdate({ event, resolved, result }: TransformedDrop): DropUpdate {
  const { file, seen, arrives } = event;
  const { stamp, inode, hash, root, dependencies, entitySources, success, failure, pieces } = result;
  const optionsId = optionsIdOf(resolved, result);
  const redo = result.transient ? 'run' : result.fresh ? 'read' : undefined;
  return {
    file,
    seen,
    arrives,
    stamp,
    inode,
    hash,
    root,
    dependencies,
    entitySources,
    success,
    failure,
    pieces,
    collation: resolved.options.collation,
    optionsId,
    redo,
  };
}

function optionsIdOf({ id, failedId }: ResolvedOptions, { failure }: TransformResult): string {
  return failure ? failedId : id;
}
