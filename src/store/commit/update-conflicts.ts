import { setProblems } from '../../catalog/tables/problems.js';
import { deleteUniqueKey, dropsWithKey, saveUniqueKey } from '../../catalog/tables/unique-keys.js';
import { type Competitor, resolveConflicts, uniqueKeysOf } from '../../toc/resolve-conflicts.js';
import type { Commit } from './commit.js';
import { ownProblems } from './problems/drop-problems.js';
import { isFragment } from './relations.js';
import type { StoredDrops } from './store-drops.js';

/** Decides which drops are fragments and which are displaced. Returns all whose published form may have changed. */
export function updateConflicts(
  commit: Commit,
  { touched, changed, relinked, releasedKeys }: StoredDrops,
): Set<string> {
  const { catalog } = commit;
  const moved = new Set(changed);
  const disputed = new Set(releasedKeys);
  for (const file of new Set([...touched, ...relinked])) {
    const row = commit.row(file);
    const fragment = Number(isFragment(commit, file));
    if (row && row.fragment !== fragment) {
      for (const key of keysOf(commit, file)) {
        deleteUniqueKey(catalog, key, file);
        disputed.add(key);
      }
      commit.saveRow({ ...row, fragment });
      moved.add(file);
    }
    setProblems(catalog, `drop:${file}`, ownProblems(commit, file));
    for (const key of moved.has(file) ? keysOf(commit, file) : []) {
      saveUniqueKey(catalog, key, file);
      disputed.add(key);
    }
  }

  const rivals = gatherRivals(commit, moved, disputed);
  const statuses = resolveConflicts(rivals.flatMap((file) => toCompetitor(commit, file)));
  for (const file of rivals) {
    const row = commit.row(file);
    const status = statuses.get(file);
    setProblems(catalog, `displaced:${file}`, row?.fragment ? [] : (status?.problems ?? []));
    const displaced = Number(status?.displaced ?? false);
    const hidden = JSON.stringify(status?.hidden ?? []);
    if (!row || (row.displaced === displaced && row.hidden === hidden)) continue;
    commit.saveRow({ ...row, displaced, hidden });
    moved.add(file);
  }
  return moved;
}

/** These drops and every one that is tied to them by a chain of shared unique keys. */
function gatherRivals(commit: Commit, files: Set<string>, keys: Set<string>): string[] {
  const rivals = new Set(files);
  for (const key of keys) {
    for (const file of dropsWithKey(commit.catalog, key)) {
      if (rivals.has(file)) continue;
      rivals.add(file);
      for (const other of keysOf(commit, file)) keys.add(other);
    }
  }
  return [...rivals];
}

function keysOf(commit: Commit, file: string): string[] {
  const record = commit.wanted(file);
  return record ? uniqueKeysOf(record).map(({ key }) => key) : [];
}

function toCompetitor(commit: Commit, file: string): Competitor[] {
  const record = commit.wanted(file);
  return record ? [{ file, record, arrival: commit.row(file)?.arrival ?? 0 }] : [];
}
