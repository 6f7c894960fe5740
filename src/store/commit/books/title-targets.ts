import {
  deleteTitleReferences,
  dropsReferringTo,
  dropsWithTarget,
  hasTitleReferences,
  saveTitleReferences,
} from '../../../catalog/tables/title-references.js';
import { childrenOf, type Entry } from '../../../toc/entry.js';
import { referencesIn } from '../../../toc/in-book/title.js';
import type { TocContribution } from '../../../toc/record.js';
import type { Commit } from '../commit.js';

// Titles that take their text from a target in another chapter.

/** Notes the targets and references of drops that changed. Returns the drops that referred to their old targets. */
export function noteTargets(commit: Commit, changed: Iterable<string>): string[] {
  const { catalog } = commit;
  const hadAny = hasTitleReferences(catalog);
  return [...changed].flatMap((file) => {
    const referring = hadAny ? dropsReferringTo(catalog, file) : [];
    if (hadAny) deleteTitleReferences(catalog, file);
    for (const { targets = {}, titleParts = [], entries } of commit.record(file)?.contributions ?? []) {
      saveTitleReferences(catalog, file, 'has', Object.keys(targets));
      const used = [titleParts, ...Object.values(targets)].flatMap(referencesIn);
      for (const entry of entries) addReferences(entry, used);
      saveTitleReferences(catalog, file, 'uses', used);
    }
    return referring;
  });
}

/** These drops, and those whose titles refer to them, also by way of others. */
export function withReferring({ catalog }: Commit, files: Iterable<string>): Set<string> {
  const found = new Set(files);
  if (!hasTitleReferences(catalog)) return found;
  for (const file of found) for (const referring of dropsReferringTo(catalog, file)) found.add(referring);
  return found;
}

/** The contributions that have a target, of the drops that are in the book, by path. */
export function findTargets(commit: Commit, id: string, isInBook: (file: string) => boolean): TocContribution[] {
  return dropsWithTarget(commit.catalog, id)
    .filter(isInBook)
    .flatMap((file) => commit.won(file)?.contributions ?? [])
    .filter(({ targets = {} }) => Object.hasOwn(targets, id));
}

function addReferences(entry: Entry, ids: string[]): void {
  if (entry.titleParts) ids.push(...referencesIn(entry.titleParts));
  for (const child of childrenOf(entry)) addReferences(child, ids);
}
