import { type Stats, statSync } from 'node:fs';
import { isMissing } from './errors.js';

/** The stamp of a file that is not there. */
export const NO_FILE = '';

/** Stamps are compared for equality, never for age: rsync sets old times, and an in-place copy keeps all but ctime. */
export function stampOf(stats: Stats | undefined): string {
  return stats?.isFile() ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}` : NO_FILE;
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
    return stampOf(statIfThere(path));
  } catch (error) {
    return String(error);
  }
}

/** A file's clock ticks slowly. While the tick of its last change lasts, it can change again under the same stamp. */
export function isFresh({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) < tick;
}
