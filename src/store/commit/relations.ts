import { folderOf } from '../../base/names.js';
import { dropsWithRole } from '../../catalog/tables/drops.js';
import { type DropLink, linksTo, REUSED, targetsOf } from '../../catalog/tables/links.js';
import type { Commit } from './commit.js';

// How drops are related through what they list and include.

/** These drops, and all that they list or include at any depth. */
export function withDescendants({ catalog }: Commit, files: Iterable<string>): Set<string> {
  const found = new Set(files);
  for (const file of found) for (const target of targetsOf(catalog, file)) found.add(target);
  return found;
}

/**
 * Part of another drop. A file that a master lists is a chapter, whoever else includes it. So is one whose pieces are
 * reused only by chapters with no master, since in a plain folder nothing says which files are meant to be read.
 */
export function isFragment(commit: Commit, file: string): boolean {
  // What a submap lists counts only as the map that takes it in says: that may exclude it, or make it a resource.
  const isTakenIn = (lister: string): boolean => {
    const links = linksTo(commit.catalog, lister).filter(({ position }) => position !== REUSED);
    return links.length > 0 && links.every(({ kind }) => kind === 'includes');
  };
  const includersOf = (target: string): DropLink[] => {
    const links = linksTo(commit.catalog, target);
    const includers = links.filter(({ kind }) => kind === 'includes');
    return includers.length > 0 && links.some((link) => link.kind === 'lists' && !isTakenIn(link.file))
      ? []
      : includers;
  };
  const links = includersOf(file);
  if (links.length === 0) return false;
  if (hasAncestor(file, (target) => includersOf(target).filter(({ position }) => position !== REUSED))) return true;
  const isMaster = (other: string): boolean => commit.row(other)?.role === 'master';
  const belongsToMaster = (other: string): boolean =>
    isMaster(other) ||
    listersOf(commit, other).length > 0 ||
    ancestorsOf(other, (target) => linksTo(commit.catalog, target)).some(isMaster);
  return !isMaster(file) && links.some((link) => link.position === REUSED && belongsToMaster(link.file));
}

export function listersOf({ catalog }: Commit, file: string): DropLink[] {
  return linksTo(catalog, file).filter(({ kind, live }) => kind === 'lists' && live);
}

/** Has its place through a master, and so none of its own. */
export function isListed(commit: Commit, file: string): boolean {
  return hasAncestor(file, (target) => listersOf(commit, target));
}

/** The one book that the masters in a folder make, with the first of those masters. */
export function onlyMasterIn(commit: Commit, folder: string): { file: string; book: string } | undefined {
  let only: { file: string; book: string } | undefined;
  for (const master of dropsWithRole(commit.catalog, folder, 'master')) {
    for (const file of [master, ...ancestorsOf(master, (target) => listersOf(commit, target))]) {
      const book = isListed(commit, file) ? undefined : commit.won(file)?.contributions[0]?.book;
      if (book === undefined) continue;
      if (only && only.book !== book) return undefined;
      only ??= { file, book };
    }
  }
  return only;
}

/** The drops that no master lists and that give this one its places: its outermost masters, or else itself. */
export function topsOf(commit: Commit, file: string): string[] {
  return [file, ...ancestorsOf(file, (target) => listersOf(commit, target))].filter((one) => !isListed(commit, one));
}

/** The drops whose entities a drop may use, nearest first. */
export function entitySourcesOf(commit: Commit, file: string): string[] {
  const above = ancestorsOf(file, (target) => linksTo(commit.catalog, target));
  const entitySources = above.length > 0 ? above : [onlyMasterIn(commit, folderOf(file))?.file ?? file];
  return entitySources.filter((entitySource) => entitySource !== file);
}

/** Where drops hold each other in a ring that nothing else holds, the first by path counts as the top. */
function hasAncestor(file: string, parentsOf: (file: string) => DropLink[]): boolean {
  const ancestors = ancestorsOf(file, parentsOf);
  if (!ancestors.includes(file)) return ancestors.length > 0;
  return ancestors.some((other) => other < file || !ancestorsOf(other, parentsOf).includes(file));
}

function ancestorsOf(file: string, parentsOf: (file: string) => DropLink[]): string[] {
  const found = new Set(parentsOf(file).map((link) => link.file));
  for (const ancestor of found) for (const link of parentsOf(ancestor)) found.add(link.file);
  return [...found];
}
