import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { listBooks } from '../../catalog/tables/books.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import { purgeForeign } from '../../store/commit/books/foreign-rows.js';
import type { Commit } from '../../store/commit/commit.js';
import { makeChange, publishChanges } from '../commit/make-change.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import type { Pass } from '../pass.js';
import { processDrop } from '../process-drop.js';
import { batchingFor } from '../queue/batching.js';
import type { Stages } from '../stages.js';
import { Rebuild } from './rebuild.js';

export interface Progress {
  done: number;
  total: number;
}

const BOOKS_AT_ONCE = 20;

/** Transforms these drops again, then replaces each book's TOC in one step: that of `book`, or of all. */
export async function reprocess(
  context: PipelineContext,
  stages: Stages,
  files: string[],
  book: string | undefined,
  progress: Progress,
): Promise<void> {
  const rebuild = new Rebuild(context, stages.committer);
  try {
    await transformAll(context, stages, files, rebuild, progress);
    const books = book === undefined ? listBooks(context.store.catalog, '', 0, -1).map(({ uri }) => uri) : [book];
    await replaceBooks(context, stages, rebuild, new Set(books));
  } finally {
    for (const { result } of [...rebuild.held.values()].flat()) discardStaged(context, result);
  }
}

async function transformAll(
  context: PipelineContext,
  stages: Stages,
  files: string[],
  rebuild: Rebuild,
  progress: Progress,
): Promise<void> {
  const { queue } = stages;
  const pass: Pass = {
    fromScratch: true,
    parents: rebuild,
    commit: (drop) => rebuild.submit(drop),
  };
  const waiting = files.values();
  const work = async (): Promise<void> => {
    for (const file of waiting) {
      context.signal.throwIfAborted();
      const stamp = stampAt(locateDrop(context.settings, file));
      const retry =
        stamp === NO_FILE ? undefined : await processDrop(context, stages, pass, queue.newEvent(file, stamp));
      // It is changing, and so is a drop like any other.
      if (retry) queue.add(file, retry.stamp);
      progress.done++;
    }
  };
  const endings = await Promise.allSettled(Array.from({ length: batchingFor(context.watching).window }, work));
  for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
}

async function replaceBooks(
  context: PipelineContext,
  stages: Stages,
  { held }: Rebuild,
  books: Set<string>,
): Promise<void> {
  const { committer, queue } = stages;
  const finish = (commit: Commit, book: string): void => {
    purgeForeign(commit, book);
    commit.book(book).recount = true;
  };
  for (const [book, drops] of held) {
    const { statuses, changes } = await committer.commitAll(
      drops,
      (commit) => books.delete(book) && finish(commit, book),
    );
    held.delete(book);
    await publishChanges(stages, changes);
    for (const [index, { event }] of drops.entries()) {
      const stamp = statuses[index] === 'stale' ? stampAt(locateDrop(context.settings, event.file)) : NO_FILE;
      if (stamp !== NO_FILE) queue.add(event.file, stamp);
    }
    await new Promise(setImmediate);
  }
  for (const rest = [...books]; rest.length > 0; await new Promise(setImmediate)) {
    const some = rest.splice(0, BOOKS_AT_ONCE);
    await makeChange(stages, (commit) => {
      for (const book of some) finish(commit, book);
    });
  }
}
