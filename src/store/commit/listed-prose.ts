import { linksTo } from '../../catalog/tables/links.js';
import { proseSyntaxOf } from '../../formats/extensions.js';
import type { Commit } from './commit.js';

/** A Markdown or HTML file that is to be read as a chapter. */
export function isListedProse({ catalog }: Commit, file: string): boolean {
  return proseSyntaxOf(file) !== undefined && linksTo(catalog, file).some(({ kind }) => kind === 'lists');
}

/** Has a Markdown or HTML file transformed again where a master has begun or ceased to list it. */
export function checkListedProse(commit: Commit, file: string, justRead: boolean): void {
  const row = proseSyntaxOf(file) && commit.row(file);
  if (!row) return;
  const isListed = isListedProse(commit, file);
  // What failed as a chapter is still good as an asset.
  const isStale = row.failure ? !justRead && !isListed : isListed !== (commit.record(file)?.onlyListed ?? false);
  if (isStale) commit.markRedo(file, 'run');
}
