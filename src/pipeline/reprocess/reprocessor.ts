import { KeyedMutex } from '../../base/keyed-mutex.js';
import { describeProblem, type Problem } from '../../base/problem.js';
import { findBook } from '../../catalog/tables/books.js';
import { dropsByArrival, hasDrops } from '../../catalog/tables/drops.js';
import { dropsInBook } from '../../catalog/tables/metadata-candidates.js';
import { hasForeignRows } from '../../catalog/tables/toc-rows.js';
import type { PipelineContext } from '../context.js';
import { Refusal } from '../refusal.js';
import type { Stages } from '../stages.js';
import { INBOX } from '../watch/sweep-inbox.js';
import { type Progress, reprocess } from './reprocess.js';

export interface ReprocessRequest {
  book?: string;
  force?: boolean;
}

/** Decides whether a reprocess may begin, and runs one at a time. */
export class Reprocessor {
  /** Of the reprocess that is running. */
  progress: Progress | undefined;
  readonly #context: PipelineContext;
  readonly #stages: Stages;
  readonly #whenIdle: () => Promise<void>;
  readonly #mutex = new KeyedMutex();
  #hasSeenDrops = false;

  constructor(context: PipelineContext, stages: Stages, whenIdle: () => Promise<void>) {
    this.#context = context;
    this.#stages = stages;
    this.#whenIdle = whenIdle;
    context.events.once('drop', () => {
      this.#hasSeenDrops = true;
    });
  }

  /** Rejects with a Refusal where the inbox is held or the book is unknown. */
  async check({ book, force }: ReprocessRequest): Promise<void> {
    const { serviceProblems, store } = this.#context;
    const held = force ? undefined : (serviceProblems.of(INBOX)[0] ?? (await this.#checkEmptyInbox()));
    if (held) throw new Refusal('conflict', describeProblem(held), held);
    if (book !== undefined && !findBook(store.catalog, book))
      throw new Refusal('not-found', `there is no book ${book}`);
  }

  /** Reads again those drops of the book, or of all books, that are in `known`. Gives the number of all of them. */
  run(book: string | undefined, known: Set<string>): Promise<number> {
    const { catalog } = this.#context.store;
    return this.#mutex.run([''], async () => {
      await this.#stages.parents.firstPass;
      await this.#settle();
      const files = book === undefined ? dropsByArrival(catalog) : dropsInBook(catalog, book);
      const again = files.filter((file) => known.has(file));
      this.progress = { done: 0, total: again.length };
      await reprocess(this.#context, this.#stages, again, book, this.progress).finally(() => {
        this.progress = undefined;
      });
      await this.#settle();
      return files.length;
    });
  }

  /** Resolves once every reprocess that was asked for has ended, and the queue has been tried. */
  async drain(): Promise<void> {
    await this.#mutex.run([''], () => this.#stages.queue.tried());
  }

  async #settle(): Promise<void> {
    await this.#stages.queue.tried();
    await this.#stages.parents.catchUp();
  }

  /** With a new catalog, no deletion shows that the inbox has vanished. Yet a reprocess would empty every TOC. */
  async #checkEmptyInbox(): Promise<Problem | undefined> {
    const { store, settings } = this.#context;
    if (this.#hasSeenDrops || this.#stages.queue.size > 0 || hasDrops(store.catalog)) return undefined;
    await this.#whenIdle();
    if (!hasForeignRows(store.catalog)) return undefined;
    const message = 'the inbox was found empty, and the library is not; mount or restore it, or force the reprocess';
    return { file: settings.inbox, severity: 'error', code: 'deletions-held', message };
  }
}
