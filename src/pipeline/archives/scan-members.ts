import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { dropsInFolder, findDrop, type KnownDrop } from '../../catalog/tables/drops.js';
import { archiveOf, locateDrop } from '../../inbox/archives/archive-paths.js';
import type { PipelineContext } from '../context.js';
import { isUpToDate } from '../read-drop.js';
import { useOfArchive } from './archive-state.js';

/**
 * Sorts the drops of a known folder that a walk of the inbox did not come to. Members come and go with their archive,
 * so of those a sweep only finds the ones that must be transformed again.
 */
export function scanUnvisited(
  context: PipelineContext,
  folder: string,
): { gone: KnownDrop[]; outdated: { file: string; stamp: string }[] } {
  const { settings, store } = context;
  const rows = dropsInFolder(store.catalog, folder);
  const file = archiveOf(settings, folder);
  const archive = file === undefined ? undefined : findDrop(store.catalog, file);
  if (!archive || useOfArchive(context, archive.file, archive.hash) !== 'folder') return { gone: rows, outdated: [] };
  const outdated = rows
    .filter((row) => !isUpToDate(context, row, row.stamp))
    .map(({ file }) => ({ file, stamp: stampAt(locateDrop(settings, file)) }));
  return { gone: [], outdated: outdated.filter(({ stamp }) => stamp !== NO_FILE) };
}
