import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { ProblemError } from '../../src/base/problem.js';
import { tempFolder } from '../support/folders.js';

/** A worker's folders, side by side in a new `root` that holds `files`. */
export function workerConfig(files = {}, limits = {}) {
  const root = tempFolder(files);
  const folders = { inbox: join(root, 'inbox'), library: join(root, 'library'), data: join(root, 'data') };
  for (const folder of Object.values(folders)) mkdirSync(folder, { recursive: true });
  return { root, ...folders, staging: 'staging', limits: { ...DEFAULT_LIMITS, ...limits } };
}

/** The problem that a call throws, if any. */
export function problemOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}
