import { existsSync } from 'node:fs';
import { sizeIn } from '../../base/fs/stamp.js';
import { isInFolder } from '../../base/names.js';
import { type Problem, warning } from '../../base/problem.js';
import { dropsBelow, isAssetArchive } from '../../catalog/tables/archives.js';
import { isAttachment } from '../../catalog/tables/attachments.js';
import { findDrop } from '../../catalog/tables/drops.js';
import {
  archiveOf,
  archivesAround,
  folderOfArchive,
  isArchiveName,
  unpackedFolder,
} from '../../inbox/archives/archive-paths.js';
import type { UnpackOptions } from '../../inbox/archives/unpack.js';
import { holdsVersion } from '../../inbox/archives/unpacked-folder.js';
import type { PipelineContext } from '../context.js';

/** `folder`: it is read as one. Otherwise it is only served, and this is why. */
export type ArchiveUse = 'folder' | 'linked' | 'earlier-release' | 'name-clash' | 'too-deep';

/** An issue's zip may hold the zips of its articles. A zip that holds itself has no end. */
const DEEPEST = 2;

export function useOfArchive(
  { settings, store: { catalog } }: PipelineContext,
  file: string,
  hash: string,
): ArchiveUse {
  const folder = folderOfArchive(file);
  if (isAttachment(catalog, file, folder)) return 'linked';
  if (isAssetArchive(catalog, file, hash)) return 'earlier-release';
  if (archiveOf(settings, folder) !== file) return 'name-clash';
  return archivesAround(settings, file).length < DEEPEST ? 'folder' : 'too-deep';
}

export function warningsOnUse(file: string, use: ArchiveUse): Problem[] {
  const unread = (why: string): Problem[] => [
    warning('unread-archive', `it is served but not read, because ${why}`, { file }),
  ];
  if (use === 'name-clash')
    return unread(`there is a folder ${folderOfArchive(file)}; rename or remove one of the two`);
  return use === 'too-deep' ? unread('it lies within two other archives; deliver it by itself') : [];
}

/** Whether a drop is an archive whose unpacked folder is not as it should be: lost, unwanted, or of another version. */
export function isFolderBehind(context: PipelineContext, file: string): boolean {
  const row = isArchiveName(file) ? findDrop(context.store.catalog, file) : undefined;
  if (!row || row.failure) return false;
  return useOfArchive(context, file, row.hash) === 'folder'
    ? !holdsVersion(context.settings, file, row.hash)
    : existsSync(unpackedFolder(context.settings, file));
}

/** An archive within another shares that one's limits. */
export function unpackOptions({ settings, store, signal }: PipelineContext, file: string): UnpackOptions {
  const [outer] = archivesAround(settings, file);
  const around = outer === undefined ? [] : dropsBelow(store.catalog, folderOfArchive(outer));
  const others = around.filter((drop) => !isInFolder(folderOfArchive(file), drop.file) && !isArchiveName(drop.file));
  const used = { bytes: others.reduce((sum, { stamp }) => sum + sizeIn(stamp), 0), files: others.length };
  return { file, limits: settings.limits, ignore: settings.ignore, used, signal };
}
