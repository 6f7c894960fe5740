import { type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isMissing } from '../errors.js';

/** The stamp of a file that is not there. */
export const NO_FILE = '';

/**
 * A stamp is a file's size, mtime, ctime and inode. Stamps are compared for equality, never for age: rsync sets old
 * times, and an in-place copy keeps all but ctime.
 */
export function stampOf(stats: Stats | undefined): string {
  return stats?.isFile() ? writeStamp(stats) : NO_FILE;
}

function writeStamp({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size}:${mtimeMs}:${ctimeMs}:${ino}`;
}

/** A folder has a stamp where its path ends in a separator. */
function stampFor(path: string, stats: Stats | undefined): string {
  return path.endsWith(sep) && stats?.isDirectory() ? writeStamp(stats) : stampOf(stats);
}

export function sizeIn(stamp: string): number {
  return Number.parseInt(stamp, 10);
}

/** NaN for the stamp of no file. */
export function mtimeIn(stamp: string): number {
  return Number(stamp.split(':')[1]);
}

export function ctimeIn(stamp: string): number {
  return Number(stamp.split(':')[2]);
}

export function inodeIn(stamp: string): string {
  return stamp.slice(stamp.lastIndexOf(':') + 1);
}

export function statIfThere(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** A file's stamp, or else the reason why it has none. */
export function stampAt(path: string): string {
  try {
    return stampFor(path, statIfThere(path));
  } catch (error) {
    return String(error);
  }
}

/** A file's clock ticks slowly. While the tick of its last change lasts, it can change again under the same stamp. */
export function isFresh({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) < tick;
}

/** A stamp to remember a file by. There is none while the file is fresh. */
export function trustedStampAt(path: string): string | undefined {
  try {
    const stats = statIfThere(path);
    return stats && isFresh(stats) ? undefined : stampFor(path, stats);
  } catch {
    return stampAt(path);
  }
}
