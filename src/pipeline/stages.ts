import { NO_FILE, stampAt } from '../base/stamp.js';
import { locate } from '../inbox/locate.js';
import { lastSeen } from '../library/drops.js';
import { batchingFor } from './batching.js';
import { Committer } from './committer.js';
import { DropQueue } from './drop-queue.js';
import { ParentWriter } from './parent-writer.js';
import { type Pass, processDrop } from './process-drop.js';
import { presentParents } from './read-drop.js';
import { reportFailure } from './report-failure.js';
import { Sweeper } from './sweeper.js';
import type { Works } from './works.js';

/** The way of a drop: the sweeper or its lookout sees it, the queue has it transformed, and the last two store it. */
export interface Stages {
  sweeper: Sweeper;
  queue: DropQueue;
  committer: Committer;
  parents: ParentWriter;
}

export function connectStages(works: Works): Stages {
  const { library, events, settings, watching } = works;
  const committer = new Committer(works);
  const parents = new ParentWriter(works);
  const pass: Pass = {
    distrust: false,
    parents: presentParents(works),
    submit: (reading) => committer.submit(reading),
    onGone: () => sweeper.soon(),
  };
  const queue = new DropQueue(batchingFor(watching).window, lastSeen(library.catalog), (sighting) =>
    processDrop(works, pass, sighting).catch((error) => void reportFailure(works, error, sighting.file)),
  );
  const sweeper = new Sweeper(works, queue, committer, parents);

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
