import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syncToDisk } from '../../base/fs/files.js';
import { statIfThere } from '../../base/fs/stamp.js';
import { hashOf, hashOfFile } from '../../base/hash.js';
import { pacer } from '../../base/pace.js';
import type { Problem } from '../../base/problem.js';
import { DAY_MS } from '../../base/time.js';
import { trashDays, trashToday } from '../trash.js';
import { walkInbox } from '../walk-inbox.js';
import { type DropFolders, folderOfArchive, membersFolder, UNPACKED, unpackedFolder } from './archive-paths.js';

// An archive's folder holds the members of its last good version. While it is being changed it has no mark.

type Folders = DropFolders & { ignore: string[] };

export interface Members {
  /** By inbox path, in the order of those. */
  files: Map<string, Stats>;
  /** On the conflict copies among them. */
  problems: Problem[];
}

const MARK = 'version-';

/** Whether the folder has all the members of the archive with this hash. */
export function holdsVersion(folders: Folders, archive: string, hash: string): boolean {
  return existsSync(markOf(folders, archive, hash));
}

/** Whether it has those of any one version. */
export function holdsAnyVersion(folders: DropFolders, archive: string): boolean {
  return marksIn(unpackedFolder(folders, archive)).length > 0;
}

/** Makes an archive's folder equal to `staged`, whose files it takes. A member that is the same keeps its stamp. */
export async function replaceMembers(folders: Folders, archive: string, hash: string, staged: string): Promise<void> {
  const target = membersFolder(folders, archive);
  for (const mark of marksIn(unpackedFolder(folders, archive))) rmSync(mark);
  mkdirSync(dirname(target), { recursive: true });
  await merge(staged, target, pacer());
  writeFileSync(markOf(folders, archive, hash), '');
  syncToDisk(dirname(target));
}

export async function listMembers(folders: DropFolders, archive: string): Promise<Members> {
  const inInbox = (path: string): string => `${folderOfArchive(archive)}/${path}`;
  const files: [string, Stats][] = [];
  const problems: Problem[] = [];
  for await (const listing of walkInbox(membersFolder(folders, archive))) {
    for (const [path, stats] of listing.files) files.push([inInbox(path), stats]);
    for (const problem of listing.problems) problems.push({ ...problem, file: inInbox(problem.file) });
  }
  return { files: new Map(files.sort(([a], [b]) => (a < b ? -1 : 1))), problems };
}

/** Keeps the members of a bad archive that is removed, in case it comes back. Says whether it had any. */
export function trashMembers(folders: DropFolders, archive: string, key: string): boolean {
  const hasMembers = holdsAnyVersion(folders, archive);
  if (hasMembers) copyFolder(unpackedFolder(folders, archive), inTrash(folders, trashToday(), key));
  return hasMembers;
}

/** Gives an archive that has no folder that of the one that it was renamed from, or else one from the trash. */
export function recoverMembers(folders: DropFolders, archive: string, former: string | undefined, key: string): void {
  const trashed = trashDays(folders.data).map((day) => inTrash(folders, day, key));
  const candidates = former === undefined ? trashed : [unpackedFolder(folders, former), ...trashed];
  const source = candidates.find((folder) => marksIn(folder).length > 0);
  if (source) copyFolder(source, unpackedFolder(folders, archive));
}

/** Deletes the folders that a crash or a lost catalog left behind. A new one may be another process's. */
export function removeStrayFolders(folders: DropFolders, archives: string[]): void {
  const known = new Set(archives.map((archive) => unpackedFolder(folders, archive)));
  for (const folder of pathsIn(join(folders.data, UNPACKED))) {
    const isOld = (statIfThere(folder)?.mtimeMs ?? 0) < Date.now() - DAY_MS;
    if (!known.has(folder) && isOld) rmSync(folder, { recursive: true, force: true });
  }
}

async function merge(source: string, target: string, pace: ReturnType<typeof pacer>): Promise<void> {
  const [next, old] = [statIfThere(source), statIfThere(target)];
  if (next?.isDirectory() && old?.isDirectory()) {
    const names = new Set(readdirSync(source));
    for (const name of readdirSync(target)) if (!names.has(name)) rmSync(join(target, name), { recursive: true });
    for (const name of names) await merge(join(source, name), join(target, name), pace);
    return syncToDisk(target);
  }
  const bothFiles = next?.isFile() && old?.isFile();
  if (bothFiles && next?.size === old?.size && hashOfFile(source) === hashOfFile(target)) return pace();
  if (!bothFiles) rmSync(target, { recursive: true, force: true });
  renameSync(source, target);
}

/** The marks come last, so that a copy which was cut short has none. */
function copyFolder(source: string, target: string): void {
  rmSync(target, { recursive: true, force: true });
  cpSync(join(source, 'files'), join(target, 'files'), { recursive: true });
  cpSync(source, target, { recursive: true, force: false });
}

function inTrash({ data }: DropFolders, day: string, key: string): string {
  return join(data, day, UNPACKED, hashOf(key));
}

/** Which files are unpacked depends on the setting `ignore` too. */
function markOf(folders: Folders, archive: string, hash: string): string {
  return join(unpackedFolder(folders, archive), MARK + hashOf(JSON.stringify([hash, folders.ignore])));
}

function marksIn(folder: string): string[] {
  return pathsIn(folder).filter((path) => path.startsWith(join(folder, MARK)));
}

function pathsIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}
