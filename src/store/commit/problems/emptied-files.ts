import { sizeIn } from '../../../base/fs/stamp.js';
import { type Problem, warning } from '../../../base/problem.js';
import { isEmptied, setEmptied } from '../../../catalog/tables/emptied.js';
import type { Commit } from '../commit.js';
import type { DropUpdate } from '../drop-update.js';

/** Notes which drops have shrunk to nothing. It must see their rows as they were before this commit. */
export function noteEmptied(commit: Commit, updates: DropUpdate[], removals: string[]): void {
  const { catalog } = commit;
  const hadContent = (file: string | undefined): boolean => {
    const old = file === undefined ? undefined : commit.row(file);
    return old !== undefined && (sizeIn(old.stamp) > 0 || isEmptied(catalog, old.file));
  };
  for (const { file, stamp, renamedFrom } of updates) {
    if (sizeIn(stamp) === 0) setEmptied(catalog, file, hadContent(file) || hadContent(renamedFrom));
    else if (commit.row(file)) setEmptied(catalog, file, false);
  }
  for (const file of removals) setEmptied(catalog, file, false);
}

export function emptiedWarning(commit: Commit, file: string): Problem | undefined {
  const row = commit.row(file);
  if (!row || sizeIn(row.stamp) > 0 || !isEmptied(commit.catalog, file)) return undefined;
  const message = 'it had content and is now empty, as after a copy that failed; put it in again, or delete it';
  return warning('empty-file', message, { file });
}
