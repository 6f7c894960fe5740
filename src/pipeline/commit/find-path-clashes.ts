import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { folderOf, parentPath } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { findDocument, ownersBelow } from '../../catalog/tables/documents.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import type { DropRecord } from '../../toc/record.js';
import type { PipelineContext } from '../context.js';

export interface PathClash {
  problem: Problem;
  /** The drop that is in the way, which may be the same one. */
  owner: string;
}

/**
 * The library is plain files, so no URI can be both a document and a folder of others.
 * Of new records, by drop and in order of arrival, finds those that would need one to be. What is there first stays.
 */
export function findPathClashes(
  { store, settings }: PipelineContext,
  records: Map<string, DropRecord>,
): Map<string, PathClash> {
  const { catalog } = store;
  const clashes = new Map<string, PathClash>();
  const files = new Map<string, string>();
  const folders = new Map<string, string>();
  const stays = (owner: string | undefined): boolean =>
    owner !== undefined && !records.has(owner) && stampAt(locateDrop(settings, owner)) !== NO_FILE;

  for (const [file, { outputs, contributions }] of records) {
    const paths = outputs.map(({ path }) => path);
    const needed = foldersOf([...paths, ...contributions.map(({ book }) => parentPath(book))]);
    const asFolder = (path: string): string | undefined =>
      needed.has(path) ? file : (folders.get(path) ?? ownersBelow(catalog, path).find(stays));
    const asFile = (path: string): string | undefined =>
      folders.has(path) ? undefined : (files.get(path) ?? [findDocument(catalog, path)?.file].find(stays));
    const clash = firstAmong(file, paths, asFolder, 'folder') ?? firstAmong(file, needed, asFile, 'document');
    if (clash) clashes.set(file, clash);
    else {
      for (const path of paths) files.set(path, file);
      for (const path of needed) folders.set(path, file);
    }
  }
  return clashes;
}

function firstAmong(
  file: string,
  paths: Iterable<string>,
  ownerOf: (path: string) => string | undefined,
  use: 'folder' | 'document',
): PathClash | undefined {
  for (const path of paths) {
    const owner = ownerOf(path);
    if (owner === undefined) continue;
    const user = owner === file ? 'this drop also needs' : `${owner} has`;
    const message = `cannot publish ${use === 'folder' ? 'at' : 'under'} "/${path}", because ${user} that URI as a ${use}; choose another URI`;
    return { owner, problem: { file, severity: 'error', code: 'output-clash', message } };
  }
  return undefined;
}

function foldersOf(paths: string[]): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) for (let up = folderOf(path); up !== ''; up = folderOf(up)) folders.add(up);
  return folders;
}
