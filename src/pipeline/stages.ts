import { Committer } from './commit/committer.js';
import type { WriteStages } from './commit/make-change.js';
import { ParentWriter } from './commit/parent-writer.js';
import { Publisher } from './commit/publisher.js';
import type { PipelineContext } from './context.js';
import type { DropQueue } from './queue/drop-queue.js';
import { Sweeper } from './watch/sweeper.js';

/** The long-lived objects of a pipeline. The sweeper finds drops, and the queue hands each to `processDrop`. */
export interface Stages extends WriteStages {
  sweeper: Sweeper;
  queue: DropQueue;
}

export function createStages(context: PipelineContext, queue: DropQueue): Stages {
  const writeStages: WriteStages = {
    committer: new Committer(context, queue),
    publisher: new Publisher(context),
    parents: new ParentWriter(context),
  };
  return { ...writeStages, queue, sweeper: new Sweeper(context, queue, writeStages) };
}
