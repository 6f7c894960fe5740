import { KeyedMutex } from '../../base/keyed-mutex.js';
import { parentPath } from '../../base/names.js';
import type { Lease } from '../../catalog/locks.js';
import { hasWithheld, type TransformResult, WITHHELD } from '../../transform/job.js';
import type { PipelineContext } from '../context.js';
import type { Pass, TransformedDrop } from '../pass.js';
import type { FileEvent, Retry } from '../queue/drop-queue.js';

/** The stylesheet read these parent documents, and one of them changed before the commit. */
export type ParentChanged = Pick<TransformResult, 'parents'>;

type Attempt = (pass: Pass, event: FileEvent) => Promise<Retry | ParentChanged | undefined>;

/** Drops that do not read a parent are not held up by its lock, so they can still change it under a repeated run. */
const MOST_REPEATS = 5;

// Runs line up here, and not at the lock table, so that a source.xml is still written between two of them.
const turns = new KeyedMutex();

/**
 * Makes an attempt with no lock. Where a parent that it read has changed meanwhile, or other runs were waiting for
 * that parent already, the drop takes its turn and runs under the lock.
 */
export async function repeatWhileParentsChange(
  context: PipelineContext,
  pass: Pass,
  event: FileEvent,
  attempt: Attempt,
): Promise<Retry | undefined> {
  let withoutParents: Pass['withoutParents'];
  const keepMetadata = (drop: TransformedDrop): void => {
    withoutParents = metadataWithoutParents(drop);
  };
  let ending = await attempt(outOfTurn(pass, keepMetadata), event);
  const uris = new Set<string>();
  for (let repeat = 1; ending && 'parents' in ending; repeat++) {
    for (const [book] of ending.parents) uris.add(uriOf(book));
    const locked = (lease: Lease): ReturnType<Attempt> =>
      attempt(underLock({ ...pass, withoutParents }, lease, repeat === MOST_REPEATS), { ...event, urgent: true });
    ending = await turns.run([...uris], () => context.store.locks.hold([...uris], 'run', locked));
  }
  return ending;
}

/**
 * Only a run shows which parents it reads. One that others are waiting for is sure to change before this run's commit,
 * so it is withheld. The run then costs little, stages nothing, and is not committed.
 */
function outOfTurn(pass: Pass, onWithheld: (drop: TransformedDrop) => void): Pass {
  return {
    ...pass,
    parents: {
      read: (book, file, view) =>
        view !== 'head' && turns.isBusy(uriOf(book)) ? { version: WITHHELD } : pass.parents.read(book, file, view),
    },
    commit: async (drop) => {
      if (!hasWithheld(drop.result.parents)) return pass.commit(drop);
      onWithheld(drop);
      return { status: 'parent-changed' };
    },
  };
}

/** What a run that found no parent, and read no other file, says of its books. */
function metadataWithoutParents({ result, resolved }: TransformedDrop): Pass['withoutParents'] {
  const { success, parents, dependencies = [] } = result;
  if (!success || dependencies.length > 0 || parents.some(([, version]) => version !== WITHHELD)) return undefined;
  const books = success.record.contributions.map(({ book, metadata }) => ({ book, metadata }));
  return { optionsId: resolved.id, digest: success.digest, books };
}

/** The last repeat is committed whether or not its parents changed again. */
function underLock(pass: Pass, lease: Lease, isLast: boolean): Pass {
  return {
    ...pass,
    commit: (drop) => pass.commit({ ...drop, lease, result: isLast ? { ...drop.result, parents: [] } : drop.result }),
  };
}

function uriOf(book: string): string {
  return `/${parentPath(book)}`;
}
