import { relative } from 'node:path';
import { nameOf } from '../../base/names.js';
import { dropsBelow, forgetAssetArchive } from '../../catalog/tables/archives.js';
import { dropsWithoutGoodVersion } from '../../catalog/tables/drops.js';
import { archivesAround, folderOfArchive, isArchiveName, unpackedFolder } from '../../inbox/archives/archive-paths.js';
import { trashMembers } from '../../inbox/archives/unpacked-folder.js';
import type { Commit } from '../../store/commit/commit.js';
import type { PipelineContext } from '../context.js';

/** These drops, which are about to be removed, and the members of the archives among them. */
export function withMembers(context: PipelineContext, commit: Commit, files: string[]): string[] {
  const all = new Set(files);
  for (const file of all) {
    if (!isArchiveName(file)) continue;
    for (const member of knownMembers(context, file)) all.add(member);
    const { failure, hash = '' } = commit.row(file) ?? {};
    if (failure && trashMembers(context.settings, file, trashKey(file, hash))) {
      // One that was moved by copying may have been seen at its new place already.
      for (const copy of dropsWithoutGoodVersion(commit.catalog, hash)) commit.markRedo(copy, 'run');
    }
    forgetAssetArchive(commit.catalog, file);
    discardFolder(context, commit, file);
  }
  return [...all];
}

/** The drops that the catalog has from an archive, and from those within it. */
export function knownMembers({ settings, store }: PipelineContext, archive: string): string[] {
  const folder = folderOfArchive(archive);
  return archivesAround(settings, folder).includes(archive)
    ? dropsBelow(store.catalog, folder).map(({ file }) => file)
    : [];
}

/** Has an archive's unpacked folder deleted once the commit is made. */
export function discardFolder({ settings }: PipelineContext, commit: Commit, archive: string): void {
  commit.garbage.add(relative(commit.store.data, unpackedFolder(settings, archive)));
}

/** A bad archive is known again by its name and its bytes. */
export function trashKey(archive: string, hash: string): string {
  return `${nameOf(archive)}\n${hash}`;
}
