import { NO_FILE, stampAt } from '../base/stamp.js';
import { lastSeen } from '../catalog/tables/drops.js';
import { locate } from '../inbox/locate.js';
import { Committer } from './commit/committer.js';
import { ParentWriter } from './commit/parent-writer.js';
import type { PipelineContext } from './context.js';
import { type Pass, processDrop } from './process-drop.js';
import { batchingFor } from './queue/batching.js';
import { DropQueue } from './queue/drop-queue.js';
import { reportFailure } from './status/report-failure.js';
import { presentParents } from './transform-in-pool.js';
import { Sweeper } from './watch/sweeper.js';

/** The way of a drop: the sweeper or its lookout sees it, the queue has it transformed, and the last two store it. */
export interface Stages {
  sweeper: Sweeper;
  queue: DropQueue;
  committer: Committer;
  parents: ParentWriter;
}

export function connectStages(context: PipelineContext): Stages {
  const { store, events, settings, watching } = context;
  const committer = new Committer(context);
  const parents = new ParentWriter(context);
  const pass: Pass = {
    fromScratch: false,
    parents: presentParents(context),
    submit: (drop) => committer.submit(drop),
    onGone: () => sweeper.soon(),
  };
  const queue = new DropQueue(batchingFor(watching).window, lastSeen(store.catalog), (event) =>
    processDrop(context, pass, event).catch((error) => void reportFailure(context, error, event.file)),
  );
  const sweeper = new Sweeper(context, queue, committer, parents);

  events.on('commit', ({ books, redo }) => {
    for (const file of redo) {
      const stamp = stampAt(locate(settings.inbox, file));
      if (stamp !== NO_FILE) queue.add(file, stamp, { urgent: watching });
    }
    // A single pass writes each source.xml once, at its end.
    if (watching) for (const book of books) parents.schedule(book);
  });
  return { sweeper, queue, committer, parents };
}
