import { type Contender, contest, stakesOf } from '../../toc/contest.js';
import { setProblems } from '../problems.js';
import { deleteStake, saveStake, stakeholders } from '../stakes.js';
import type { Commit } from './commit.js';
import { isFragment } from './family.js';
import type { Stored } from './store-drops.js';

/** Decides which drops are fragments and which are displaced. Returns all whose published form may have changed. */
export function settleStanding(commit: Commit, { touched, changed, relinked, vacated }: Stored): Set<string> {
  const { catalog } = commit;
  const moved = new Set(changed);
  const contested = new Set(vacated);
  for (const file of new Set([...touched, ...relinked])) {
    const row = commit.row(file);
    const fragment = Number(isFragment(commit, file));
    if (row && row.fragment !== fragment) {
      for (const key of keysOf(commit, file)) {
        deleteStake(catalog, key, file);
        contested.add(key);
      }
      commit.saveRow({ ...row, fragment });
      moved.add(file);
    }
    const failure = row?.failure && !fragment ? [JSON.parse(row.failure)] : [];
    setProblems(catalog, `drop:${file}`, [...failure, ...(commit.wanted(file)?.warnings ?? [])]);
    for (const key of moved.has(file) ? keysOf(commit, file) : []) {
      saveStake(catalog, key, file);
      contested.add(key);
    }
  }

  const rivals = gatherRivals(commit, moved, contested);
  const verdicts = contest(rivals.flatMap((file) => toContender(commit, file)));
  for (const file of rivals) {
    const row = commit.row(file);
    const verdict = verdicts.get(file);
    setProblems(catalog, `displaced:${file}`, row?.fragment ? [] : (verdict?.problems ?? []));
    const displaced = Number(verdict?.displaced ?? false);
    const hidden = JSON.stringify(verdict?.hidden ?? []);
    if (!row || (row.displaced === displaced && row.hidden === hidden)) continue;
    commit.saveRow({ ...row, displaced, hidden });
    moved.add(file);
  }
  return moved;
}

/** These drops and every one that is tied to them by a chain of shared stakes. */
function gatherRivals(commit: Commit, files: Set<string>, keys: Set<string>): string[] {
  const rivals = new Set(files);
  for (const key of keys) {
    for (const file of stakeholders(commit.catalog, key)) {
      if (rivals.has(file)) continue;
      rivals.add(file);
      for (const other of keysOf(commit, file)) keys.add(other);
    }
  }
  return [...rivals];
}

function keysOf(commit: Commit, file: string): string[] {
  const record = commit.wanted(file);
  return record ? stakesOf(record).map(({ key }) => key) : [];
}

function toContender(commit: Commit, file: string): Contender[] {
  const record = commit.wanted(file);
  return record ? [{ file, record, arrival: commit.row(file)?.arrival ?? 0 }] : [];
}
