import { createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { describeSize } from '../base/limits.js';
import { describeProblem, type Problem } from '../base/problem.js';
import { NO_FILE, stampAt } from '../base/stamp.js';
import { deleteFromInbox, putInInbox } from '../inbox/change-inbox.js';
import { locate } from '../inbox/locate.js';
import { documentsOf, findPending } from '../library/documents.js';
import { findDrop } from '../library/drops.js';
import { linksTo } from '../library/links.js';
import type { Lease } from '../library/locks.js';
import { problemsOf } from '../library/problems.js';
import { type Conditions, checkConditions, checkPath } from './check-upload.js';
import { findObstacles } from './find-obstacles.js';
import { presentParents, readDrop } from './read-drop.js';
import { Refusal } from './refusal.js';
import type { Stages } from './stages.js';
import type { Works } from './works.js';

export interface Receipt {
  file: string;
  created: boolean;
  /** Of the drop's bytes. */
  hash: string;
  /** The URIs of the documents that it publishes. */
  documents: string[];
  problems: Problem[];
}

/** Tries a drop outside the inbox, moves it in if it is good, and resolves once it is published. */
export async function putDrop(
  works: Works,
  stages: Stages,
  file: string,
  body: AsyncIterable<Buffer>,
  conditions: Conditions,
): Promise<Receipt> {
  const { library, settings } = works;
  const { queue } = stages;
  checkPath(works, file);
  checkConditions(works, file, conditions);
  const staged = join(library.data, library.presence.stage());
  try {
    await pipeline(limited(body, settings.limits.bytes), createWriteStream(staged, { flush: true }));
    const hash = await tryDrop(works, file, staged);
    return await holdDrop(works, file, async (lease) => {
      const created = await lease.write(() => {
        checkPath(works, file);
        checkConditions(works, file, conditions);
        const isNew = stampAt(locate(settings.inbox, file)) === NO_FILE;
        putInInbox(settings, file, staged, library.presence.id);
        return isNew;
      });
      queue.add(file, stampAt(locate(settings.inbox, file)), { arrives: true });
      while (queue.has(file)) await queue.tried((sighting) => sighting.file === file);
      await waitForLibrary(works, stages);
      return { file, created, hash, ...confirm(works, file) };
    });
  } finally {
    rmSync(staged, { force: true });
  }
}

/** Resolves once the drop is unpublished. */
export async function deleteDrop(works: Works, stages: Stages, file: string, conditions: Conditions): Promise<void> {
  const { library, settings } = works;
  const isThere = (): boolean => stampAt(locate(settings.inbox, file)) !== NO_FILE;
  checkPath(works, file);
  await holdDrop(works, file, async (lease) => {
    await lease.write(() => {
      if (!isThere() && !findDrop(library.catalog, file)) throw new Refusal('not-found', `${file} is not in the inbox`);
      checkConditions(works, file, conditions);
      if (isThere()) deleteFromInbox(settings, file);
    });
    await stages.committer.remove((commit) => (commit.row(file) && !isThere() ? [file] : []));
    await waitForLibrary(works, stages);
  });
}

function holdDrop<Result>({ library }: Works, file: string, work: (lease: Lease) => Promise<Result>): Promise<Result> {
  return library.locks.hold([`inbox:${file}`], 'write', work);
}

async function* limited(body: AsyncIterable<Buffer>, limit: number): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    if (size > limit) throw tooLarge(limit);
    yield piece;
  }
}

export function tooLarge(limit: number): Refusal {
  return new Refusal(
    'too-large',
    `the body is over the size limit of ${describeSize(limit)}; split it, or raise --max-size`,
  );
}

/** Gives the hash of a good drop. A fragment need not be good on its own. */
async function tryDrop(works: Works, file: string, trial: string): Promise<string> {
  const { recipes, library } = works;
  const recipe = (await recipes.whenReady(file))?.recipe;
  if (!recipe) throw badDrop(recipes.problemFor(file));
  const sighting = { file, stamp: stampAt(trial), seen: 0, urgent: true };
  const { hash, result, failure, passing } = await readDrop(
    works,
    { file, recipe, trial },
    sighting,
    presentParents(works),
  );
  const kinds = linksTo(library.catalog, file).map(({ kind }) => kind);
  const isFragment = kinds.length > 0 && !kinds.includes('lists');
  if (failure && !(isFragment && !passing && failure.code === 'unknown-format')) throw badDrop(failure);
  const obstacle = result && findObstacles(works, new Map([[file, result.record]])).get(file);
  if (obstacle) throw badDrop(obstacle.problem);
  return hash;
}

function badDrop(problem: Problem | undefined): Refusal {
  return new Refusal('bad-drop', problem ? describeProblem(problem) : 'its stylesheet does not compile', problem);
}

/** Waits for the few drops that depend on this one, and for the parent documents. */
async function waitForLibrary(works: Works, { queue, parents }: Stages): Promise<void> {
  await queue.tried(({ file, urgent }) => !!urgent && !!findDrop(works.library.catalog, file)?.redo);
  await parents.catchUp();
}

function confirm(
  { library: { catalog }, settings, troubles }: Works,
  file: string,
): Pick<Receipt, 'documents' | 'problems'> {
  const documents = documentsOf(catalog, file).map(({ path }) => path);
  const problems = problemsOf(catalog, file);
  const failure = problems.find(({ severity }) => severity === 'error');
  const isBehind =
    findDrop(catalog, file)?.stamp !== stampAt(locate(settings.inbox, file)) ||
    documents.some((path) => findPending(catalog, path));
  const cause = failure ?? (isBehind ? troubles.unhealthy()[0] : undefined);
  if (cause) throw new Refusal('unavailable', `${file} is in the inbox, but not published: ${cause.message}`, cause);
  return { documents: documents.map((path) => `/${path}`), problems };
}
