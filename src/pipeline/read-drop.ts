import { MEGABYTE } from '../base/limits.js';
import { ProblemError } from '../base/problem.js';
import { inodeIn, sizeIn } from '../base/stamp.js';
import { findTocVersion } from '../library/books.js';
import { Commit } from '../library/commit/commit.js';
import { lendersOf } from '../library/commit/family.js';
import { viewParent } from '../library/view-parent.js';
import type { Job, Outcome, ParentAnswer, Question } from '../transform/job.js';
import type { Sighting } from './drop-queue.js';
import type { Works } from './works.js';

/** The parent documents as a run sees them. */
export interface Parents {
  read(book: string, file: string): ParentAnswer;
  versionOf(book: string): number;
}

/** Has the pool read and transform a drop, and answers its questions. A limit that it passes is its failure. */
export async function readDrop(
  works: Works,
  job: Job,
  { stamp, urgent }: Sighting,
  parents: Parents,
): Promise<Outcome> {
  const { library, pool, log } = works;
  const { file, recipe } = job;
  const answer = (question: Question): unknown =>
    library.catalog.read(() =>
      'parent' in question ? parents.read(question.parent, file) : lendersOf(new Commit(library), file),
    );
  try {
    const quick = !recipe.stylesheet && sizeIn(stamp) < MEGABYTE;
    const outcome = await pool.run(job, { file, quick, urgent, answer });
    for (const message of job.trial ? [] : outcome.messages) log.info({ file }, '%s: %s', file, message);
    return outcome;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { stamp, inode: inodeIn(stamp), hash: stamp, root: '', failure: error.problem, parents: [], messages: [] };
  }
}

/** Each parent as the catalog has it, less the entries of the drop that asks. */
export function presentParents({ library, settings }: Works): Parents {
  const versionOf = (book: string): number => findTocVersion(library.catalog, book) ?? 0;
  return {
    versionOf,
    read: (book, file) => ({
      version: versionOf(book),
      xml: viewParent(library, book, { shows: (owner) => owner !== file }, settings.limits),
    }),
  };
}
