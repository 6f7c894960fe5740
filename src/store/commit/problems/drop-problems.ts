import type { Problem } from '../../../base/problem.js';
import { linksTo } from '../../../catalog/tables/links.js';
import type { Commit } from '../commit.js';
import { emptiedWarning } from './emptied-files.js';

/** What is listed of a drop itself: why its content is not published, and the warnings of its last good run. */
export function ownProblems(commit: Commit, file: string): Problem[] {
  const first = reportedFailure(commit, file) ?? emptiedWarning(commit, file);
  return [...(first ? [first] : []), ...(commit.wanted(file)?.warnings ?? [])];
}

/**
 * A drop's failure, as its place among the others makes it. A fragment need not be good on its own, unless it was
 * overwritten. XML of no known format is an error once a master lists it with no fallback.
 */
export function reportedFailure(commit: Commit, file: string): Problem | undefined {
  const row = commit.row(file);
  if (!row?.failure) return undefined;
  const failure: Problem = JSON.parse(row.failure);
  if (failure.code !== 'unknown-format') return row.fragment ? undefined : failure;
  if (failure.severity === 'error') return failure;
  if (row.fragment) return undefined;
  const isListed = linksTo(commit.catalog, file).some(
    (link) => link.kind === 'lists' && !commit.record(link.file)?.optional?.includes(file),
  );
  return isListed ? { ...failure, severity: 'error' } : failure;
}
