import { isArchiveName } from '../inbox/archives/archive-paths.js';
import { archivePass } from './archives/commit-archive.js';
import { checkResult, retrySoon } from './check-result.js';
import type { PipelineContext } from './context.js';
import { type ParentChanged, repeatWhileParentsChange } from './parents/repeat-run.js';
import type { Pass } from './pass.js';
import type { FileEvent, Retry } from './queue/drop-queue.js';
import { readDrop } from './read-drop.js';
import type { Stages } from './stages.js';
import { transformInPool } from './transform-in-pool.js';

/**
 * Takes one drop from the inbox to the library. All arrivals come through here: a watched file, an upload and the files
 * of `build` by way of the queue, and those of a reprocess directly. Gives a Retry where it must be looked at again.
 */
export function processDrop(
  context: PipelineContext,
  stages: Stages,
  pass: Pass,
  event: FileEvent,
): Promise<Retry | undefined> {
  const process = (pass: Pass, event: FileEvent): Promise<Retry | undefined> =>
    repeatWhileParentsChange(context, pass, event, (pass, event) => runSteps(context, stages, pass, event));
  // The files in an archive take the same steps within the archive's step 4, and share its transaction.
  return process(isArchiveName(event.file) ? archivePass(context, stages, pass, process) : pass, event);
}

async function runSteps(
  context: PipelineContext,
  { sweeper, publisher, parents }: Stages,
  pass: Pass,
  event: FileEvent,
): Promise<Retry | ParentChanged | undefined> {
  // 1. Read what the catalog and the rules say of the drop. One that is up to date stops here.
  const drop = readDrop(context, pass, event);
  if (!drop) return undefined;

  // 2. Transform it in a child process, which parses the file, runs the stylesheet and stages the outputs.
  //    Bad input does not throw. It comes back as `result.failure`, which step 4 stores as the drop's problem.
  const result = await transformInPool(context, drop.job, event, pass.parents);

  // 3. Check that the file is still there and has stopped changing. If not, the result is thrown away.
  const check = checkResult(context, drop, result);
  if (check.status === 'gone' && drop.row) sweeper.soon();
  if (check.status !== 'final') return check.retry;

  // 4. Commit the result to the catalog, in one transaction with the other drops that are ready.
  const { status, changes } = await pass.commit({ ...drop, result });
  if (status === 'stale') return retrySoon(context, event);
  if (status === 'parent-changed') return { parents: result.parents };
  if (!changes) return undefined; // A reprocess commits it later, with the rest of its book.

  // 5. Publish: rename the staged outputs into the library.
  await publisher.publish(changes);

  // 6. Write the parent of each book that changed. Commits that come close together share one write.
  parents.writeSoon(changes.books);
  return undefined;
}
