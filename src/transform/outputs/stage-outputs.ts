import { chmodSync, constants, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, codeOf } from '../../base/errors.js';
import { stampOf, statIfThere } from '../../base/fs/stamp.js';
import { hashOf, hashOfFile } from '../../base/hash.js';
import { ProblemError } from '../../base/problem.js';
import type { Output, OutputLocation } from '../../toc/record.js';
import type { WorkerConfig } from '../job.js';

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
}

let count = 0;

/** Writes each output that the library does not hold already, so that its commit is only a rename. */
export function stageOutputs(
  file: string,
  files: OutputFile[],
  config: WorkerConfig,
): { outputs: Output[]; locations: OutputLocation[] } {
  const locations: OutputLocation[] = [];
  try {
    for (const { path, bytes } of files) {
      const holds = (published: string, size: number): boolean =>
        size === bytes.length && readFileSync(published).equals(bytes);
      locations.push(findInLibrary(path, holds, config) ?? stage(file, config, (to) => writeFileSync(to, bytes)));
    }
  } catch (error) {
    for (const one of locations) if ('staged' in one) discard(join(config.data, one.staged));
    throw error;
  }
  return { outputs: files.map(({ path, bytes }) => ({ path, hash: hashOf(bytes) })), locations };
}

/** The same for an asset, which may be too large to hold in memory. */
export function stageCopy(source: string, { path, hash }: Output, config: WorkerConfig): OutputLocation {
  const copy = (to: string): void => {
    copyFileSync(source, to, constants.COPYFILE_FICLONE);
    // A copy takes its source's mode, which may keep a web server from reading the library.
    chmodSync(to, 0o644);
  };
  return findInLibrary(path, (published) => hashOfFile(published) === hash, config) ?? stage(path, config, copy);
}

function findInLibrary(
  path: string,
  holds: (published: string, size: number) => boolean,
  { library }: WorkerConfig,
): OutputLocation | undefined {
  try {
    const published = join(library, path);
    const stats = statIfThere(published);
    return stats?.isFile() && holds(published, stats.size) ? { stamp: stampOf(stats) } : undefined;
  } catch {
    // What cannot be read is replaced.
    return undefined;
  }
}

function stage(file: string, { data, staging }: WorkerConfig, write: (path: string) => void): OutputLocation {
  if (staging === undefined) return { stamp: '' };
  // A folder for each process, since files are made in one folder one at a time.
  const staged = `${staging}/child-${process.pid}/${Date.now().toString(36)}-${++count}`;
  const path = join(data, staged);
  try {
    try {
      write(path);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      mkdirSync(dirname(path), { recursive: true });
      write(path);
    }
  } catch (cause) {
    discard(path);
    const message = `cannot write its results in the data folder: ${causeOf(cause)}`;
    throw new ProblemError('write-failed', message, { file }, { cause });
  }
  return { staged };
}

function discard(staged: string): void {
  try {
    rmSync(staged, { force: true });
  } catch {
    // The failure that led here is the one to report. The staging folder is cleared when its process ends.
  }
}
