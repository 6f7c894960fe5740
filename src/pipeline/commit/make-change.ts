import type { Commit } from '../../store/commit/commit.js';
import type { Committer } from './committer.js';
import type { ParentWriter } from './parent-writer.js';
import type { Changes, Publisher } from './publisher.js';

// Changes that begin with no transform take only the last three steps of `processDrop`.

export interface WriteStages {
  committer: Committer;
  publisher: Publisher;
  parents: ParentWriter;
}

/** Runs `work` as one transaction, and has the library follow. */
export async function makeChange(stages: WriteStages, work: (commit: Commit) => void): Promise<void> {
  await publishChanges(stages, await stages.committer.commit(work));
}

/** Unpublishes the drops that `choose` names once the transaction has begun. */
export async function removeDrops(stages: WriteStages, choose: (commit: Commit) => string[]): Promise<void> {
  await publishChanges(stages, await stages.committer.commitRemovals(choose));
}

export async function publishChanges({ publisher, parents }: WriteStages, changes: Changes): Promise<void> {
  await publisher.publish(changes);
  parents.writeSoon(changes.books);
}
