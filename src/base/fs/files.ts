import { closeSync, copyFileSync, fsyncSync, lstatSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { codeOf } from '../errors.js';
import { leadsOutOf } from './confine.js';

/** Begins the name of a file on its way into the inbox or the library. The id of its process follows. */
export const TEMP_PREFIX = '.catchword-';

/** Replaces `target` with `source` in one step, also where the two lie on different devices. */
export function moveInto(source: string, target: string, processId: string): void {
  try {
    renameSync(source, target);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    const beside = join(dirname(target), TEMP_PREFIX + processId);
    try {
      copyFileSync(source, beside);
      syncToDisk(beside);
      renameSync(beside, target);
    } finally {
      rmSync(beside, { force: true });
    }
    rmSync(source);
  }
}

/** Makes a folder within `root`, level by level, so that no symbolic link on the way leads the work elsewhere. */
export function makeFolder(root: string, folder: string): void {
  let path = root;
  for (const name of folder === '' ? [] : folder.replaceAll(sep, '/').split('/')) {
    path = join(path, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) mkdirSync(path, { recursive: true });
    else if (stats.isSymbolicLink() && leadsOutOf(root, path)) throw new Error(`${name} is a link out of ${root}`);
  }
}

/** Makes a file, or a folder's list of names, outlast a power cut. */
export function syncToDisk(path: string): void {
  let descriptor: number | undefined;
  try {
    // Windows flushes only through a handle that may write. Elsewhere that would fail on a folder or a read-only file.
    descriptor = openSync(path, process.platform === 'win32' ? 'r+' : 'r');
    fsyncSync(descriptor);
  } catch (error) {
    // Windows and some network shares have no such call for folders.
    if (!['EINVAL', 'EPERM', 'EISDIR', 'ENOTSUP'].includes(codeOf(error))) throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
