import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { isSystemError } from '../../base/errors.js';
import { stampAt } from '../../base/fs/stamp.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import type { Lease } from '../../catalog/locks.js';
import { dropsWithInode, findDrop } from '../../catalog/tables/drops.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import { unpack } from '../../inbox/archives/unpack.js';
import { holdsAnyVersion, holdsVersion, recoverMembers, replaceMembers } from '../../inbox/archives/unpacked-folder.js';
import type { TransformResult } from '../../transform/job.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import { unpackOptions } from './archive-state.js';
import { trashKey } from './remove-members.js';

/**
 * Brings an archive's folder up to date, and gives `result` with the archive's warnings or its failure. The folder of a
 * bad archive stays as its last good version left it, and so does that of one which has changed meanwhile.
 */
export async function unpackArchive(
  context: PipelineContext,
  lease: Lease,
  file: string,
  result: TransformResult,
): Promise<TransformResult> {
  const { settings, store } = context;
  if (result.failure) return withLastGoodFolder(context, file, result);
  if (!result.success && holdsVersion(settings, file, result.hash)) return result;
  const path = locateDrop(settings, file);
  const staged = join(store.data, store.processLease.stage());
  try {
    const warnings = await unpack(path, staged, unpackOptions(context, file));
    if (stampAt(path) !== result.stamp) return result;
    await lease.write(lease.check);
    await replaceMembers(settings, file, result.hash, staged);
    return withWarnings(result, warnings);
  } catch (error) {
    discardStaged(context, result);
    if (!(error instanceof ProblemError)) throw error;
    const failed = { success: undefined, failure: error.problem, transient: isSystemError(error.cause) };
    return withLastGoodFolder(context, file, { ...result, ...failed });
  } finally {
    rmSync(staged, { recursive: true, force: true });
  }
}

/** A result that changes nothing keeps the warnings that the catalog has. */
export function withWarnings(result: TransformResult, warnings: Problem[]): TransformResult {
  const { success } = result;
  if (!success) return result;
  const record = { ...success.record, warnings: [...success.record.warnings, ...warnings] };
  return { ...result, success: { ...success, record } };
}

function withLastGoodFolder(
  { settings, store }: PipelineContext,
  file: string,
  result: TransformResult,
): TransformResult {
  const { inode, hash } = result;
  if (holdsAnyVersion(settings, file)) return result;
  const former = dropsWithInode(store.catalog, inode).find(
    (other) => other !== file && findDrop(store.catalog, other)?.hash === hash,
  );
  recoverMembers(settings, file, former, trashKey(file, hash));
  return result;
}
