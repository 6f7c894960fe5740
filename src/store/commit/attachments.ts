import type { Problem } from '../../base/problem.js';
import { isAttachment, replaceAttachments } from '../../catalog/tables/attachments.js';
import { linksTo } from '../../catalog/tables/links.js';
import { isArchiveName } from '../../inbox/archives/archive-paths.js';
import type { Commit } from './commit.js';
import type { DropUpdate } from './drop-update.js';
import type { StoredDrops } from './store-drops.js';

// A file that a chapter links to is an asset, even where it is an archive or XML of no known format.

/** Whether a file is to be served as it is, should it be XML of no known format. */
export function isLinkedData({ catalog }: Commit, file: string): boolean {
  return isAttachment(catalog, file) && !linksTo(catalog, file).some(({ kind }) => kind === 'lists');
}

/** The files that were served only for a link which has gone. They keep no last good version. */
export function findUnlinked(commit: Commit, updates: DropUpdate[]): string[] {
  return updates
    .filter(({ file, failure }) => failure && commit.record(file)?.onlyLinked && !isLinkedData(commit, file))
    .map(({ file }) => file);
}

/** Stores the links of the drops that changed, and has each file run again that has gained or lost its link. */
export function updateAttachments(commit: Commit, { touched, changed, relinked }: StoredDrops): void {
  const { catalog } = commit;
  const targets = new Set<string>();
  for (const file of changed) {
    for (const target of replaceAttachments(catalog, file, commit.record(file)?.attachments ?? [])) targets.add(target);
  }
  for (const file of new Set([...targets, ...touched, ...relinked])) {
    const isStale = isArchiveName(file) ? targets.has(file) : isDataStale(commit, file);
    if (isStale) commit.markRedo(file, 'run');
  }
}

function isDataStale(commit: Commit, file: string): boolean {
  const row = commit.row(file);
  // The record of a chapter, which can be large, need not be read for this.
  if (!row || (row.role && !row.failure)) return false;
  if (commit.record(file)?.onlyLinked) return !isLinkedData(commit, file);
  const failure: Problem | undefined = row.failure ? JSON.parse(row.failure) : undefined;
  return failure?.code === 'unknown-format' && failure.severity === 'warning' && isLinkedData(commit, file);
}
