import { existsSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { causeOf } from '../../base/errors.js';
import { stampAt, stampOf } from '../../base/fs/stamp.js';
import { KeyedMutex } from '../../base/keyed-mutex.js';
import { parentPath } from '../../base/names.js';
import { LeaseLostError } from '../../catalog/locks.js';
import { findBookRow, unwrittenBooks, writtenAfter } from '../../catalog/tables/books.js';
import { writeParent } from '../../store/parent/write-parent.js';
import type { PipelineContext } from '../context.js';

/** Commits that come this close together share one write. */
const GATHER_MS = 100;
const RETRY_MS = 100;
const RETRY_STUCK_MS = 2000;
/** Requests wait this long for a file that a person is still saving. */
const LONGEST_WAIT_MS = 5000;
const PAGE = 500;

/** A file that was changing, or did not parse, when it was to be written. */
interface Unsettled {
  met: number;
  /** The stamp that it had last, and since when. */
  stamp?: string;
  since?: number;
}

/** Decides when each `source.xml` is written, and when it is looked at for a person's edits. */
export class ParentWriter {
  /**
   * Ends the first pass. A file that the catalog does not know waits for it, since only then is it clear
   * which of its entries the drops account for.
   */
  firstPass: Promise<void> | undefined;
  readonly #context: PipelineContext;
  readonly #limit: LimitFunction = pLimit(8);
  readonly #mutex = new KeyedMutex();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  /** Writes that have not begun, and so can be shared. */
  readonly #next = new Map<string, Promise<void>>();
  readonly #open = new Set<Promise<void>>();
  readonly #unsettled = new Map<string, Unsettled>();
  readonly #adopting = new Set<string>();
  readonly #stuck = new Set<string>();

  constructor(context: PipelineContext) {
    this.#context = context;
  }

  /** The books whose file is behind, less those that cannot be written. */
  get behind(): string[] {
    const books = new Set([
      ...unwrittenBooks(this.#context.store.catalog),
      ...this.#unsettled.keys(),
      ...this.#adopting,
    ]);
    return [...books].filter((book) => !this.#stuck.has(book));
  }

  /** Has these books' files written shortly. A single pass writes each once, at its end, and so does nothing here. */
  writeSoon(books: string[]): void {
    if (this.#context.watching) for (const book of books) this.#schedule(book, GATHER_MS);
  }

  /** Resolves after a write that began later than this call. A failure becomes a problem, and is tried again. */
  write(book: string): Promise<void> {
    const waiting = this.#next.get(book);
    if (waiting) return waiting;
    const write = this.#mutex.run([book], async () => {
      if (this.#waitsForFirstPass(book)) await this.firstPass;
      // A first pass that was cut short has settled nothing.
      if (!this.#waitsForFirstPass(book)) await this.#limit(() => this.#writeNow(book));
      else this.#next.delete(book);
    });
    this.#next.set(book, write);
    this.#open.add(write);
    return write.finally(() => this.#open.delete(write));
  }

  /** Takes in files that the catalog does not know: at once, or when the first pass ends. */
  async adopt(books: string[]): Promise<void> {
    for (const book of books) this.#adopting.add(book);
    const writes = Promise.all(books.map((book) => this.write(book).finally(() => this.#adopting.delete(book))));
    if (!this.firstPass) await writes;
  }

  /** Writes the books that are behind, but for those that have long waited on a person, or wait on the first pass. */
  async catchUp(): Promise<void> {
    const waits = (book: string): boolean => this.#isHeldUp(book) || this.#waitsForFirstPass(book);
    await Promise.all(this.behind.filter((book) => !waits(book)).map((book) => this.#writeOrWait(book)));
  }

  /** Writes one book's file unless it is known to be in step with the catalog. */
  async syncParent(book: string): Promise<void> {
    const row = findBookRow(this.#context.store.catalog, book);
    if (row && (row.writtenVersion !== row.tocVersion || !this.#hasStamp(book, row.writtenStamp)))
      await this.#writeOrWait(book);
  }

  /** Looks for edits in a page of books. Gives the place to go on from, which is '' after the last page. */
  async poll(after: string): Promise<string> {
    const page = writtenAfter(this.#context.store.catalog, after, PAGE);
    const changed = page.filter(({ uri, stamp }) => !this.#hasStamp(uri, stamp) && !this.#waitsForFirstPass(uri));
    await Promise.all(changed.map(({ uri }) => this.write(uri)));
    return page.length < PAGE ? '' : (page.at(-1)?.uri ?? '');
  }

  async pollAll(): Promise<void> {
    for (let after = await this.poll(''); after !== ''; ) after = await this.poll(after);
  }

  async close(): Promise<void> {
    for (const timer of this.#timers.values()) clearTimeout(timer);
    await Promise.all(this.#open);
  }

  #schedule(book: string, afterMs: number): void {
    if (this.#timers.has(book) || this.#context.signal.aborted) return;
    this.#timers.set(book, setTimeout(() => this.write(book), afterMs).unref());
  }

  async #writeOrWait(book: string): Promise<void> {
    await this.write(book);
    while (this.#unsettled.has(book) && !this.#isHeldUp(book) && !this.#context.signal.aborted) {
      await sleep(RETRY_MS);
      await this.write(book);
    }
  }

  #isHeldUp(book: string): boolean {
    const unsettled = this.#unsettled.get(book);
    return unsettled !== undefined && Date.now() - unsettled.met > LONGEST_WAIT_MS;
  }

  async #writeNow(book: string): Promise<void> {
    const { store, settings, serviceProblems } = this.#context;
    this.#next.delete(book);
    clearTimeout(this.#timers.get(book));
    this.#timers.delete(book);
    try {
      const hasSettled = (stats: Stats): boolean => this.#hasSettled(book, stats);
      if (await writeParent(store, book, { limits: settings.limits, hasSettled })) this.#unsettled.delete(book);
      else {
        if (!this.#unsettled.has(book)) this.#unsettled.set(book, { met: Date.now() });
        this.#schedule(book, RETRY_MS);
      }
      this.#stuck.delete(book);
      serviceProblems.clear(`parent:${book}`);
    } catch (error) {
      if (error instanceof LeaseLostError) return this.#schedule(book, RETRY_MS);
      const message = `cannot bring this file up to date: ${causeOf(error)}; it is tried again`;
      serviceProblems.report(`parent:${book}`, `/${parentPath(book)}`, 'write-failed', message);
      this.#stuck.add(book);
      this.#schedule(book, RETRY_STUCK_MS);
    }
  }

  #hasSettled(book: string, stats: Stats): boolean {
    const stamp = stampOf(stats);
    const known = this.#unsettled.get(book) ?? { met: Date.now() };
    const since = (known.stamp === stamp && known.since) || Math.min(Date.now(), stats.ctimeMs);
    this.#unsettled.set(book, { ...known, stamp, since });
    return Date.now() - since >= this.#context.settings.settleMs;
  }

  #waitsForFirstPass(book: string): boolean {
    return this.firstPass !== undefined && this.#isUnknown(book);
  }

  #isUnknown(book: string): boolean {
    const { catalog, library } = this.#context.store;
    return !findBookRow(catalog, book)?.writtenHash && existsSync(join(library, parentPath(book)));
  }

  #hasStamp(book: string, stamp: string | null): boolean {
    return stampAt(join(this.#context.store.library, parentPath(book))) === stamp;
  }
}
