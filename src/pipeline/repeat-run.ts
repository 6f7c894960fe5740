import { KeyedMutex } from '../base/keyed-mutex.js';
import { parentPath } from '../base/names.js';
import type { Lease } from '../catalog/locks.js';
import type { TransformResult } from '../transform/job.js';
import type { PipelineContext } from './context.js';
import type { Pass } from './pass.js';
import type { FileEvent, Retry } from './queue/drop-queue.js';

/** The stylesheet read these parent documents, and one of them changed before the commit. */
export type ParentChanged = Pick<TransformResult, 'parents'>;

type Attempt = (pass: Pass, event: FileEvent) => Promise<Retry | ParentChanged | undefined>;

/** Drops that do not read a parent are not held up by its lock, so they can still change it under a repeated run. */
const MOST_REPEATS = 5;

// Runs line up here, and not at the lock table, so that a source.xml is still written between two of them.
const runs = new KeyedMutex();

/** Makes an attempt with no lock. Where a parent that it read has changed meanwhile, repeats it under that lock. */
export async function repeatWhileParentsChange(
  { store }: PipelineContext,
  pass: Pass,
  event: FileEvent,
  attempt: Attempt,
): Promise<Retry | undefined> {
  let ending = await attempt(pass, event);
  const uris = new Set<string>();
  for (let repeat = 1; ending && 'parents' in ending; repeat++) {
    for (const [book] of ending.parents) uris.add(`/${parentPath(book)}`);
    const locked = (lease: Lease): ReturnType<Attempt> =>
      attempt(underLock(pass, lease, repeat === MOST_REPEATS), { ...event, urgent: true });
    ending = await runs.run([...uris], () => store.locks.hold([...uris], 'run', locked));
  }
  return ending;
}

/** The last repeat is committed whether or not its parents changed again. */
function underLock(pass: Pass, lease: Lease, isLast: boolean): Pass {
  return {
    ...pass,
    commit: (drop) => pass.commit({ ...drop, lease, result: isLast ? { ...drop.result, parents: [] } : drop.result }),
  };
}
