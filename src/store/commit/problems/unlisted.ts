import { folderOf } from '../../../base/names.js';
import { type Problem, warning } from '../../../base/problem.js';
import { dropsWithRole } from '../../../catalog/tables/drops.js';
import type { DropRecord } from '../../../toc/record.js';
import type { Commit } from '../commit.js';

// Chapters that take their book from a master, and that no master lists.

/** With `unlisted=omit`, on the chapter or on the master, one in or below a master's folder is in no book. */
export function isOmitted(commit: Commit, file: string, record: DropRecord): boolean {
  for (let folder = folderOf(file); ; folder = folderOf(folder)) {
    const masters = dropsWithRole(commit.catalog, folder, 'master');
    if (masters.some((master) => record.omitsUnlisted || commit.record(master)?.omitsUnlisted)) return true;
    if (folder === '') return false;
  }
}

export function unlistedWarning(file: string, book: string): Problem {
  const message = `no master lists it, so it is put last in the book ${book}; list it, remove it, or set the parameter unlisted=omit`;
  return warning('unlisted', message, { file });
}
