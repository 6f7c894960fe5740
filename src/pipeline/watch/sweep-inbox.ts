import { identifyFolder } from '../../base/fs/folder-identity.js';
import { inodeIn, NO_FILE, sizeIn, stampAt } from '../../base/fs/stamp.js';
import { dropsWithInode, findDrop, type KnownDrop } from '../../catalog/tables/drops.js';
import { archiveOf, locateDrop } from '../../inbox/archives/archive-paths.js';
import { faultInInbox } from '../../inbox/inbox-folder.js';
import { InboxView } from '../../inbox/inbox-view.js';
import type { Commit } from '../../store/commit/commit.js';
import { readTrust } from '../commit/distrust.js';
import type { WriteStages } from '../commit/make-change.js';
import { removeDrops } from '../commit/make-change.js';
import type { PipelineContext } from '../context.js';
import type { DropQueue } from '../queue/drop-queue.js';
import { describeHold, findHolds, HOW_TO_FORCE } from './find-holds.js';
import { saveTrust } from './save-trust.js';
import { type FoundFile, scanInbox } from './scan-inbox.js';

export interface SweepOptions {
  firstScan: boolean;
  /** Unpublishes what is gone, even from an inbox that looks vanished. */
  force: boolean;
  /** Leaves the changes in known files to the watcher. */
  namesOnly?: boolean;
  /** Queues the drops that were found. */
  take(foundFiles: FoundFile[]): void;
}

/** The scope of the service problem that says why deletions are held. */
export const INBOX = 'inbox';
const REMOVAL_BATCH = 200;

/** Finds what is new, changed or gone. Only a sweep takes a file for deleted. Says whether the inbox was there. */
export async function sweepInbox(
  context: PipelineContext,
  queue: DropQueue,
  stages: WriteStages,
  options: SweepOptions,
): Promise<boolean> {
  const { firstScan, force, namesOnly, take } = options;
  const { settings, store, serviceProblems } = context;
  const overlap = faultInInbox(settings);
  if (overlap) {
    serviceProblems.report(INBOX, settings.inbox, 'inbox-overlap', overlap);
    return false;
  }
  if (!force && !identifyFolder(settings.inbox)) return reportMissing(context);
  const first = await scanInbox(context, '', namesOnly);
  // A file that moved during the walk may have been in neither place when each was listed.
  const scan = first.gone.length > 0 && first.identity ? await scanInbox(context, '', namesOnly) : first;
  const isSameInbox = (): boolean => identifyFolder(settings.inbox) === first.identity;
  const holds = force ? [] : await findHolds(context, scan, firstScan);
  if (!isSameInbox() || (!force && !scan.identity)) {
    // It went, or another took its place, during the scan.
    if (!identifyFolder(settings.inbox)) return reportMissing(context);
    return sweepInbox(context, queue, stages, { ...options, namesOnly: false });
  }
  serviceProblems.set(
    'walk',
    scan.problems.map((problem) => ({ ...problem, file: problem.file || settings.inbox })),
  );
  await saveTrust(context, stages, scan, holds);
  serviceProblems.set(
    INBOX,
    holds.map((hold) => describeHold(hold, settings.inbox)),
  );

  const trust = readTrust(context);
  take(
    scan.foundFiles.filter(({ file }) => !trust.distrusts(file) || findDrop(store.catalog, file)?.provisional !== 0),
  );

  const missedFirst = new Set(first.gone.map(({ file }) => file));
  const held = new Set(holds.flatMap(({ files }) => files));
  const gone = scan.gone.filter(({ file }) => missedFirst.has(file) && !held.has(file));
  await letRenamesLand(queue, gone);
  for (let from = 0; from < gone.length && !context.signal.aborted; from += REMOVAL_BATCH) {
    await removeDrops(stages, (commit) => {
      const { distrusts } = readTrust(context);
      const batch = isSameInbox() ? gone.slice(from, from + REMOVAL_BATCH) : [];
      return batch
        .filter((row) => (row.provisional || !distrusts(row.file)) && isStillGone(context, commit, row))
        .map(({ file }) => file);
    });
    await new Promise(setImmediate);
  }
  // A document that has left may have been in the way of a new folder, or the other way round.
  if (gone.length > 0 && stages.publisher.stuck) await stages.publisher.publishPending();
  return scan.identity !== undefined;
}

function reportMissing({ settings, serviceProblems }: PipelineContext): false {
  const message = `the inbox is missing, so the library is left as it now is; mount or restore it, or ${HOW_TO_FORCE} to unpublish its drops`;
  serviceProblems.report(INBOX, settings.inbox, 'inbox-missing', message);
  return false;
}

/** A file that was renamed, or moved by copying, is published under its new name before the old one goes. */
function letRenamesLand(queue: DropQueue, gone: KnownDrop[]): Promise<void> {
  const sizes = new Set(gone.map(({ stamp }) => sizeIn(stamp)));
  const inodes = new Set(gone.map(({ stamp }) => inodeIn(stamp)));
  return queue.tried(({ stamp }) => sizes.has(sizeIn(stamp)) || inodes.has(inodeIn(stamp)));
}

function isStillGone({ settings }: PipelineContext, commit: Commit, { file, stamp }: KnownDrop): boolean {
  if (commit.row(file)?.stamp !== stamp) return false;
  const archive = archiveOf(settings, file);
  if (archive !== undefined && !commit.row(archive)) return true;
  const now = stampAt(locateDrop(settings, file));
  if (now !== NO_FILE && new InboxView(settings).listedPath(file) !== file) return true;
  // Where case does not matter to the disk, a file answers to the name that it was renamed from.
  return now === NO_FILE || dropsWithInode(commit.catalog, inodeIn(now)).some((other) => other !== file);
}
