import { readdirSync, readFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { QUARANTINE_MARK } from '../../base/fs/quarantine.js';
import { type Problem, warning } from '../../base/problem.js';
import { DAY_MS } from '../../base/time.js';
import { listArchives } from '../../catalog/tables/archives.js';
import { forgetBooksBefore } from '../../catalog/tables/books.js';
import { forgetChangesBefore } from '../../catalog/tables/changes.js';
import { hasPending } from '../../catalog/tables/documents.js';
import { forgetHistoryBefore } from '../../catalog/tables/history.js';
import { readState, trustBoot } from '../../catalog/tables/state.js';
import { removeStrayFolders } from '../../inbox/archives/unpacked-folder.js';
import { emptyTrash } from '../../inbox/trash.js';
import { checkLibrary } from '../../store/check-library.js';
import { CATALOG_NAME } from '../../store/store.js';
import type { Publisher } from '../commit/publisher.js';
import type { PipelineContext } from '../context.js';

/** For this long, a restored copy of the library is known for what it is. */
const HISTORY_MS = 400 * DAY_MS;
const BOOT = identifyBoot();

/**
 * Finishes what a dead process left, and has lost documents put back. Marks the drops that must run again for that.
 * Returns the books whose `source.xml` the catalog does not know.
 */
export async function sweepLibrary(
  { store, settings, serviceProblems, log }: PipelineContext,
  publisher: Publisher,
  fromScratch: boolean,
): Promise<string[]> {
  const { catalog, processLease, data } = store;
  // Without its lease file, what this process has staged would be cleared away as a dead one's.
  if (!processLease.isPresent(processLease.id)) await processLease.enter();
  const dead = await processLease.findDead();
  const rebooted = readState(catalog).boot !== BOOT;
  if (hasPending(catalog)) await publisher.publishPending();
  const { unknownBooks, mended } = await checkLibrary(store, fromScratch || rebooted || dead.length > 0);
  if (mended.length > 0) {
    log.warn('the library differs from the catalog in %d files, such as /%s; mending them', mended.length, mended[0]);
  }
  if (hasPending(catalog)) await publisher.publishPending();
  await catalog.write(() => {
    if (rebooted) trustBoot(catalog, BOOT);
    forgetBooksBefore(catalog, Date.now() - DAY_MS);
    forgetHistoryBefore(catalog, Date.now() - HISTORY_MS);
    forgetChangesBefore(catalog, Date.now() - settings.keepChanges * DAY_MS);
  });
  processLease.removeDead(dead);
  emptyTrash(data);
  if (fromScratch || rebooted || dead.length > 0) removeStrayFolders(settings, listArchives(catalog));
  serviceProblems.set('broken-catalogs', findBrokenCatalogs(data));
  return unknownBooks;
}

function findBrokenCatalogs(data: string): Problem[] {
  const message =
    'the catalog was corrupt, so it was moved aside to this file and is rebuilt from the inbox and the library; check the disk, then delete this file';
  return readdirSync(data)
    .filter((name) => name.startsWith(CATALOG_NAME + QUARANTINE_MARK) && !name.endsWith('-wal'))
    .map((name) => warning('broken-catalog', message, { file: join(data, name) }));
}

/** Documents are not synced one by one, so a power cut can harm them even after a clean stop. */
function identifyBoot(): string {
  try {
    return readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  } catch {
    return String(Math.round((Date.now() / 1000 - uptime()) / 60));
  }
}
