import { inodeIn, NO_FILE, sizeIn, stampAt } from '../../base/stamp.js';
import { dropsWithInode, hasHeldDrops, holdDrops, type KnownDrop, releaseDrops } from '../../catalog/tables/drops.js';
import { readState, trustInbox } from '../../catalog/tables/state.js';
import { faultInInbox } from '../../inbox/inbox-folder.js';
import { identifyInbox, reasonToHold } from '../../inbox/inbox-trust.js';
import { InboxView } from '../../inbox/inbox-view.js';
import { locate } from '../../inbox/locate.js';
import type { Commit } from '../../store/commit/commit.js';
import type { WriteStages } from '../commit/make-change.js';
import { removeDrops } from '../commit/make-change.js';
import type { PipelineContext } from '../context.js';
import type { DropQueue } from '../queue/drop-queue.js';
import { type FoundFile, type InboxScan, scanInbox } from './scan-inbox.js';

export interface SweepOptions {
  firstScan: boolean;
  /** Unpublishes what is gone, even from an inbox that looks vanished. */
  force: boolean;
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
  { firstScan, force, take }: SweepOptions,
): Promise<boolean> {
  const { settings, store, serviceProblems } = context;
  const { catalog } = store;
  const identity = identifyInbox(settings.inbox);
  const look = async (): Promise<InboxScan> => {
    const scan = await scanInbox(context);
    take(scan.foundFiles);
    return scan;
  };
  const isSameInbox = (): boolean => identifyInbox(settings.inbox) === identity;
  const reportMissing = (): boolean => {
    const message = 'the inbox is missing, so nothing is unpublished; mount or restore it';
    serviceProblems.report(INBOX, settings.inbox, 'inbox-missing', message);
    return false;
  };
  const overlap = faultInInbox(settings);
  if (overlap) {
    serviceProblems.report(INBOX, settings.inbox, 'inbox-overlap', overlap);
    return false;
  }
  if (!identity && !force) return reportMissing();
  const first = await look();
  // A file that moved during the walk may have been in neither place when each was listed.
  const scan = first.gone.length > 0 && identity ? await look() : first;
  const missedFirst = new Set(first.gone.map(({ file }) => file));
  const gone = scan.gone.filter(({ file }) => missedFirst.has(file));
  serviceProblems.set(
    'walk',
    scan.problems.map((problem) => ({ ...problem, file: problem.file || settings.inbox })),
  );

  if (!isSameInbox()) return reportMissing();
  const trusted = readState(catalog).inbox;
  const holding = hasHeldDrops(catalog);
  const reason =
    !force && identity && reasonToHold(scan.gone.length, scan.counts, { identity, trusted, firstScan, holding });
  if (reason) {
    const files = scan.gone.map(({ file }) => file);
    if (!holding) await catalog.write(() => holdDrops(catalog, files), { durable: true });
    const message = `${reason}, so the deletion of ${files.length} of its files is held; mount or restore it, or force a reprocess to unpublish them`;
    serviceProblems.report(INBOX, settings.inbox, 'deletions-held', message);
    return true;
  }
  if (identity && (holding || trusted !== identity)) {
    await catalog.write(() => {
      trustInbox(catalog, identity);
      releaseDrops(catalog);
    });
  }
  if (identity) serviceProblems.clear(INBOX);

  await letRenamesLand(queue, gone);
  for (let from = 0; from < gone.length && !context.signal.aborted; from += REMOVAL_BATCH) {
    const batch = gone.slice(from, from + REMOVAL_BATCH);
    await removeDrops(stages, (commit) =>
      isSameInbox() ? batch.filter((row) => isStillGone(context, commit, row)).map(({ file }) => file) : [],
    );
    await new Promise(setImmediate);
  }
  // A document that has left may have been in the way of a new folder, or the other way round.
  if (gone.length > 0 && stages.publisher.stuck) await stages.publisher.publishPending();
  return identity !== undefined;
}

/** A file that was renamed, or moved by copying, is published under its new name before the old one goes. */
function letRenamesLand(queue: DropQueue, gone: KnownDrop[]): Promise<void> {
  const sizes = new Set(gone.map(({ stamp }) => sizeIn(stamp)));
  const inodes = new Set(gone.map(({ stamp }) => inodeIn(stamp)));
  return queue.tried(({ stamp }) => sizes.has(sizeIn(stamp)) || inodes.has(inodeIn(stamp)));
}

function isStillGone({ settings }: PipelineContext, commit: Commit, { file, stamp }: KnownDrop): boolean {
  if (commit.row(file)?.stamp !== stamp) return false;
  const now = stampAt(locate(settings.inbox, file));
  if (now !== NO_FILE && new InboxView(settings).listedPath(file) !== file) return true;
  // Where case does not matter to the disk, a file answers to the name that it was renamed from.
  return now === NO_FILE || dropsWithInode(commit.catalog, inodeIn(now)).some((other) => other !== file);
}
