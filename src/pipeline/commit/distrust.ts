import { identifyFolder, isSameFolder } from '../../base/fs/folder-identity.js';
import { folderOf, isInFolder } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { dropsInFolder } from '../../catalog/tables/drops.js';
import { listRoots } from '../../catalog/tables/roots.js';
import { dropsWithKey } from '../../catalog/tables/unique-keys.js';
import { locate } from '../../inbox/locate.js';
import type { Commit } from '../../store/commit/commit.js';
import { divisionsOf } from '../../toc/entry.js';
import { type DropRecord, entriesOf } from '../../toc/record.js';
import { uniqueKeysOf } from '../../toc/resolve-conflicts.js';
import type { PipelineContext } from '../context.js';

// Until a sweep trusts a folder that has taken the place of the inbox or of a mount, its files can only add to the
// library. This is checked in each commit, so it holds whichever process or event brought the file.

export interface Trust {
  /** The file lies in a folder that has taken another's place, and no sweep has accepted that. */
  distrusts(file: string): boolean;
  /** The same, accepted or not. Inode numbers in the catalog then say nothing of the files that are there now. */
  hasMoved(file: string): boolean;
}

export function readTrust({ store, settings }: PipelineContext): Trust {
  const moved = listRoots(store.catalog)
    .map((root) => ({ ...root, now: identifyFolder(locate(settings.inbox, root.folder)) }))
    .filter(({ identity, now }) => !isSameFolder(now, identity));
  const distrusted = moved.filter(({ accepted, now }) => !isSameFolder(now, accepted));
  return {
    distrusts: (file) => distrusted.some(({ folder }) => isInFolder(folder, file)),
    hasMoved: (file) => moved.some(({ folder }) => isInFolder(folder, file)),
  };
}

/** Whether the catalog has a drop at this path that came from a trusted folder. */
export function isTrustedDrop(commit: Commit, file: string): boolean {
  return commit.row(file)?.provisional === 0;
}

/** Why a new drop from a distrusted folder must wait, if it must: it would displace or take over a trusted one. */
export function findIntrusion(commit: Commit, file: string, record: DropRecord): Problem | undefined {
  const { catalog } = commit;
  const isMaster = record.contributions.some(({ role }) => role === 'master');
  const affected = [
    ...uniqueKeysOf(record).flatMap(({ key }) => dropsWithKey(catalog, key)),
    ...record.fragments,
    ...entriesOf(record).flatMap(({ entry }) => divisionsOf(entry).flatMap(({ lists }) => lists ?? [])),
    ...(isMaster ? dropsInFolder(catalog, folderOf(file)).map((row) => row.file) : []),
  ].find((other) => isTrustedDrop(commit, other));
  return affected === undefined ? undefined : heldBack(file, affected);
}

export function heldBack(file: string, affected: string): Problem {
  const message = `it is in a folder that has taken the place of the inbox or of a mount, and it would replace or displace ${affected}; restore the right folder, or force a reprocess`;
  return { file, severity: 'error', code: 'held-back', message };
}
