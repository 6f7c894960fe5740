import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../base/hash.js';
import { locate } from '../locate.js';

// The archive `a.zip` is read as the folder `a.zip.d`, whose files are its members. The inbox may be read-only, so that
// folder lies in DATA/unpacked. A real folder of the same name comes first.

export interface DropFolders {
  inbox: string;
  data: string;
  /** Takes the place of DATA/unpacked while an upload is tried. */
  unpacked?: string;
}

export const UNPACKED = 'unpacked';
const SUFFIX = '.d';
const ARCHIVE_NAME = /\.(?:zip|epub)$/i;
const IN_ARCHIVE = /\.(?:zip|epub)(?=\.d(?:\/|$))/gi;

export function isArchiveName(path: string): boolean {
  return ARCHIVE_NAME.test(path);
}

/** The inbox path of the folder that an archive is read as. */
export function folderOfArchive(archive: string): string {
  return archive + SUFFIX;
}

/** The archives that a file or folder lies in, the outermost first. They need not exist. */
export function archivesAround(folders: DropFolders, path: string): string[] {
  if (!path.includes(SUFFIX)) return [];
  const archives: string[] = [];
  for (const match of path.matchAll(IN_ARCHIVE)) {
    const archive = path.slice(0, match.index + match[0].length);
    const isReal = existsSync(locateIn(folders, archives.at(-1), folderOfArchive(archive)));
    if (path.startsWith(folderOfArchive(archive)) && !isReal) archives.push(archive);
  }
  return archives;
}

/** The archive that holds a file or folder itself, if one does. */
export function archiveOf(folders: DropFolders, path: string): string | undefined {
  return archivesAround(folders, path).at(-1);
}

/** Where a drop, or a folder of drops, is on disk. */
export function locateDrop(folders: DropFolders, path: string): string {
  return locateIn(folders, archiveOf(folders, path), path);
}

/** Holds an archive's members, in `files`, and the mark that says which version of it they are from. */
export function unpackedFolder({ data, unpacked }: DropFolders, archive: string): string {
  return join(unpacked ?? join(data, UNPACKED), Buffer.from(hashOf(archive), 'base64url').toString('hex', 0, 16));
}

export function membersFolder(folders: DropFolders, archive: string): string {
  return join(unpackedFolder(folders, archive), 'files');
}

function locateIn(folders: DropFolders, archive: string | undefined, path: string): string {
  if (archive === undefined) return locate(folders.inbox, path);
  return join(membersFolder(folders, archive), path.slice(folderOfArchive(archive).length + 1));
}
