import { foldCase } from '../../../base/names.js';
import { missingTargetsOf, referrersInOtherCase } from '../../../catalog/tables/references.js';
import { dropsWithKey } from '../../../catalog/tables/unique-keys.js';
import { uniqueKeyOfPath } from '../../../toc/resolve-conflicts.js';
import type { Commit } from '../commit.js';
import type { DropUpdate } from '../drop-update.js';

/**
 * A reference finds a file whose name differs only in letter case, if there is just one. This has the drops run again
 * whose references a file that `arrived` or was removed may now answer differently.
 */
export function redoForOtherCase(commit: Commit, updates: DropUpdate[], arrived: string[], removals: string[]): void {
  const { catalog } = commit;
  const twinsOf = (path: string): string[] =>
    dropsWithKey(catalog, uniqueKeyOfPath(path)).filter(
      (other) => other !== path && foldCase(other) === foldCase(path),
    );
  const changed = [...arrived, ...removals, ...removals.flatMap(twinsOf)];
  for (const referrer of changed.flatMap((file) => referrersInOtherCase(catalog, file)))
    commit.markRedo(referrer, 'run');

  // The file may have come and been committed while the drop that refers to it was being transformed.
  for (const { file, seen, success, dependencies } of updates) {
    if (!dependencies?.length && !success?.record.contributions.some(({ role }) => role === 'master')) continue;
    const cameLater = (twin: string): boolean => (commit.row(twin)?.seen ?? 0) > seen;
    if (missingTargetsOf(catalog, file).flatMap(twinsOf).some(cameLater)) commit.markRedo(file, 'run');
  }
}
