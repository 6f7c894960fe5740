import { NO_FILE, stampAt } from '../base/stamp.js';
import { locate } from '../inbox/locate.js';
import { listBooks } from '../library/books.js';
import type { Commit } from '../library/commit/commit.js';
import { purgeForeign } from '../library/commit/foreign-rows.js';
import { discardStaged } from './admit-readings.js';
import { batchingFor } from './batching.js';
import { type Pass, processDrop } from './process-drop.js';
import { Rebuild } from './rebuild.js';
import type { Stages } from './stages.js';
import type { Works } from './works.js';

export interface Progress {
  done: number;
  total: number;
}

const BOOKS_AT_ONCE = 20;

/** Transforms these drops again, then replaces each book's TOC in one step: that of `book`, or of all. */
export async function reprocess(
  works: Works,
  stages: Stages,
  files: string[],
  book: string | undefined,
  progress: Progress,
): Promise<void> {
  const rebuild = new Rebuild(works, stages.committer);
  try {
    await transformAll(works, stages, files, rebuild, progress);
    const books = book === undefined ? listBooks(works.library.catalog, '', 0, -1).map(({ uri }) => uri) : [book];
    await replaceBooks(works, stages, rebuild, new Set(books));
  } finally {
    for (const { outcome } of [...rebuild.held.values()].flat()) discardStaged(works, outcome);
  }
}

async function transformAll(
  works: Works,
  stages: Stages,
  files: string[],
  rebuild: Rebuild,
  progress: Progress,
): Promise<void> {
  const { queue, sweeper } = stages;
  const pass: Pass = {
    distrust: true,
    parents: rebuild,
    submit: (reading) => rebuild.submit(reading),
    onGone: () => sweeper.soon(),
  };
  const waiting = files.values();
  const work = async (): Promise<void> => {
    for (const file of waiting) {
      works.signal.throwIfAborted();
      const stamp = stampAt(locate(works.settings.inbox, file));
      const retry = stamp === NO_FILE ? undefined : await processDrop(works, pass, queue.sight(file, stamp));
      // It is changing, and so is a drop like any other.
      if (retry) queue.add(file, retry.stamp);
      progress.done++;
    }
  };
  const endings = await Promise.allSettled(Array.from({ length: batchingFor(works.watching).window }, work));
  for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
}

async function replaceBooks(
  works: Works,
  { committer, queue }: Stages,
  { held }: Rebuild,
  books: Set<string>,
): Promise<void> {
  const finish = (commit: Commit, book: string): void => {
    purgeForeign(commit, book);
    commit.book(book).recount = true;
  };
  for (const [book, readings] of held) {
    const verdicts = await committer.admit(readings, (commit) => books.delete(book) && finish(commit, book));
    held.delete(book);
    for (const [index, { sighting }] of readings.entries()) {
      const stamp = verdicts[index] === 'stale' ? stampAt(locate(works.settings.inbox, sighting.file)) : NO_FILE;
      if (stamp !== NO_FILE) queue.add(sighting.file, stamp);
    }
    await new Promise(setImmediate);
  }
  for (const rest = [...books]; rest.length > 0; await new Promise(setImmediate)) {
    const some = rest.splice(0, BOOKS_AT_ONCE);
    await committer.commit((commit) => {
      for (const book of some) finish(commit, book);
    });
  }
}
