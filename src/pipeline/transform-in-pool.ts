import { inodeIn, sizeIn } from '../base/fs/stamp.js';
import { MEGABYTE } from '../base/limits.js';
import { ProblemError } from '../base/problem.js';
import { Commit } from '../store/commit/commit.js';
import { historyOf } from '../store/commit/drop-history.js';
import { entitySourcesOf } from '../store/commit/relations.js';
import { hasWithheld, type Question, type TransformJob, type TransformResult } from '../transform/job.js';
import type { PipelineContext } from './context.js';
import type { Parents } from './parents/present-parents.js';
import type { FileEvent } from './queue/drop-queue.js';

/** Has the pool read and transform a drop, and answers its questions. A limit that it passes is its failure. */
export async function transformInPool(
  context: PipelineContext,
  job: TransformJob,
  { stamp, urgent }: Pick<FileEvent, 'stamp' | 'urgent'>,
  parents: Parents,
  entitySources?: string[],
): Promise<TransformResult> {
  const { store, pool, log } = context;
  const { file, options } = job;
  const answer = (question: Question): unknown =>
    store.catalog.read(() => {
      if ('parent' in question) return parents.read(question.parent, file, options.parentView);
      if ('entitySources' in question) return entitySources ?? entitySourcesOf(new Commit(store), file);
      const { history, hash } = question;
      return historyOf(new Commit(store), history, hash ? { hash, inode: inodeIn(stamp) } : undefined);
    });
  try {
    const quick = !options.stylesheet && sizeIn(stamp) < MEGABYTE;
    const result = await pool.run(job, { file, quick, urgent, answer });
    const counts = !job.trial && !hasWithheld(result.parents);
    for (const message of counts ? result.messages : []) log.info({ file }, '%s: %s', file, message);
    return result;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { stamp, inode: inodeIn(stamp), hash: stamp, root: '', failure: error.problem, parents: [], messages: [] };
  }
}
