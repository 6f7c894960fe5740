import { createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { describeSize, type Limits } from '../../base/limits.js';
import { isInFolder } from '../../base/names.js';
import { describeProblem, type Problem } from '../../base/problem.js';
import type { Lease } from '../../catalog/locks.js';
import { documentsOf, findPending } from '../../catalog/tables/documents.js';
import { findDrop } from '../../catalog/tables/drops.js';
import { linksTo } from '../../catalog/tables/links.js';
import { problemsOf } from '../../catalog/tables/problems.js';
import { folderOfArchive, isArchiveName } from '../../inbox/archives/archive-paths.js';
import { deleteFromInbox, putInInbox } from '../../inbox/change-inbox.js';
import { locate } from '../../inbox/locate.js';
import { knownMembers } from '../archives/remove-members.js';
import { findPathClashes } from '../commit/find-path-clashes.js';
import { removeDrops } from '../commit/make-change.js';
import type { PipelineContext } from '../context.js';
import { presentParents } from '../parents/present-parents.js';
import type { FileEvent } from '../queue/drop-queue.js';
import { Refusal } from '../refusal.js';
import type { Stages } from '../stages.js';
import { transformInPool } from '../transform-in-pool.js';
import { type Conditions, checkConditions, checkPath, checkTrusted } from './check-upload.js';
import { tryArchive } from './try-archive.js';

export interface Receipt {
  file: string;
  created: boolean;
  /** Of the drop's bytes. */
  hash: string;
  /** The URIs of the documents that it publishes. */
  documents: string[];
  problems: Problem[];
}

const MEMBER_ROUNDS = 4;

/** Tries a drop outside the inbox, moves it in if it is good, and resolves once it is published. */
export async function putDrop(
  context: PipelineContext,
  stages: Stages,
  file: string,
  body: AsyncIterable<Buffer>,
  conditions: Conditions,
): Promise<Receipt> {
  const { store, settings } = context;
  const { queue } = stages;
  checkPath(context, file);
  checkConditions(context, file, conditions);
  const staged = join(store.data, store.processLease.stage());
  try {
    await pipeline(limited(body, file, settings.limits), createWriteStream(staged, { flush: true }));
    const hash = await tryDrop(context, file, staged);
    return await holdDrop(context, file, async (lease) => {
      const created = await lease.write(() => {
        checkPath(context, file);
        checkConditions(context, file, conditions);
        const isNew = stampAt(locate(settings.inbox, file)) === NO_FILE;
        putInInbox(settings, file, staged, store.processLease.id);
        return isNew;
      });
      queue.add(file, stampAt(locate(settings.inbox, file)), { arrives: true });
      while (queue.has(file)) await queue.tried((event) => event.file === file);
      await waitForMembers(stages, file);
      await waitForLibrary(context, stages);
      return { file, created, hash, ...confirm(context, file) };
    });
  } finally {
    rmSync(staged, { force: true });
  }
}

/** Resolves once the drop is unpublished. */
export async function withdrawDrop(
  context: PipelineContext,
  stages: Stages,
  file: string,
  conditions: Conditions,
): Promise<void> {
  const { store, settings } = context;
  const isThere = (): boolean => stampAt(locate(settings.inbox, file)) !== NO_FILE;
  checkPath(context, file);
  await holdDrop(context, file, async (lease) => {
    await lease.write(() => {
      if (!isThere() && !findDrop(store.catalog, file)) throw new Refusal('not-found', `${file} is not in the inbox`);
      checkConditions(context, file, conditions);
      if (isThere()) deleteFromInbox(settings, file);
    });
    await removeDrops(stages, (commit) => (commit.row(file) && !isThere() ? [file] : []));
    await waitForLibrary(context, stages);
  });
}

function holdDrop<Result>(
  { store }: PipelineContext,
  file: string,
  work: (lease: Lease) => Promise<Result>,
): Promise<Result> {
  return store.locks.hold([`inbox:${file}`], 'write', work);
}

async function* limited(body: AsyncIterable<Buffer>, file: string, limits: Limits): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    checkUploadSize(file, size, limits);
    yield piece;
  }
}

/** Throws a Refusal where a body of this size is too large. */
export function checkUploadSize(file: string, size: number, { bytes, archiveBytes }: Limits): void {
  const [limit, flag] =
    isArchiveName(file) && archiveBytes > bytes ? [archiveBytes, '--max-archive-size'] : [bytes, '--max-size'];
  if (size > limit)
    throw new Refusal(
      'too-large',
      `the body is over the size limit of ${describeSize(limit)}; split it, or raise ${flag}`,
    );
}

/** Gives the hash of a good drop. A fragment need not be good on its own. */
async function tryDrop(context: PipelineContext, file: string, trial: string): Promise<string> {
  const { ruleSet, store } = context;
  const options = (await ruleSet.whenReady(file))?.options;
  if (!options) throw badDrop(ruleSet.problemFor(file));
  const event = { stamp: stampAt(trial), urgent: true };
  const { hash, success, failure, transient } = await transformInPool(
    context,
    { file, options, trial },
    event,
    presentParents(context),
  );
  const kinds = linksTo(store.catalog, file).map(({ kind }) => kind);
  const isFragment = kinds.length > 0 && !kinds.includes('lists');
  const isExcused = isFragment && !transient && failure?.code === 'unknown-format' && failure.severity === 'warning';
  if (failure && !isExcused) throw badDrop({ ...failure, severity: 'error' });
  const clash = success && findPathClashes(context, new Map([[file, success.record]])).get(file);
  if (clash) throw badDrop(clash.problem);
  checkTrusted(context, file, success?.record);
  const fault = isArchiveName(file) && (await tryArchive(context, file, trial, hash));
  if (fault) throw badDrop(fault);
  return hash;
}

function badDrop(problem: Problem | undefined): Refusal {
  return new Refusal('bad-drop', problem ? describeProblem(problem) : 'its stylesheet does not compile', problem);
}

/** A member that depends on another, as on its master's entities, is transformed again after the archive's commit. */
async function waitForMembers({ queue }: Stages, file: string): Promise<void> {
  if (!isArchiveName(file)) return;
  const isMember = (event: FileEvent): boolean => isInFolder(folderOfArchive(file), event.file);
  for (let round = 0; round < MEMBER_ROUNDS; round++) await queue.tried(isMember);
}

/** Waits for the few drops that depend on this one, and for the parent documents. */
async function waitForLibrary(context: PipelineContext, { queue, parents }: Stages): Promise<void> {
  await queue.tried(({ file, urgent }) => !!urgent && !!findDrop(context.store.catalog, file)?.redo);
  await parents.catchUp();
}

function confirm(context: PipelineContext, file: string): Pick<Receipt, 'documents' | 'problems'> {
  const {
    store: { catalog },
    settings,
    serviceProblems,
  } = context;
  const files = [file, ...(isArchiveName(file) ? knownMembers(context, file) : [])];
  const documents = files.flatMap((one) => documentsOf(catalog, one).map(({ path }) => path));
  const problems = files.flatMap((one) => problemsOf(catalog, one));
  const failure = problems.find((problem) => problem.severity === 'error' && problem.file === file);
  const isBehind =
    findDrop(catalog, file)?.stamp !== stampAt(locate(settings.inbox, file)) ||
    documents.some((path) => findPending(catalog, path));
  const cause = failure ?? (isBehind ? serviceProblems.unhealthy()[0] : undefined);
  if (cause) throw new Refusal('unavailable', `${file} is in the inbox, but not published: ${cause.message}`, cause);
  return { documents: documents.map((path) => `/${path}`), problems };
}
