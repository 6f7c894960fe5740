import { setImmediate } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Catalog } from '../catalog/catalog.js';
import {
  beginCheck,
  CHECK_STEP,
  type CheckedPage,
  countCheckedPages,
  countPathChanges,
  countWaitingPages,
  failedPages,
  hasPathChanges,
  nextCheckTurn,
  readCheckState,
  readPagesAgain,
  saveCheckedPage,
  waitingPages,
} from '../catalog/tables/check-queue.js';
import type { PipelineContext } from '../pipeline/context.js';
import type { CheckStatus } from '../pipeline/status/status.js';
import { OnDemandPool } from '../pool/on-demand-pool.js';
import type { RenderPool } from '../site/render-pool.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import { workerConfig } from '../transform/job.js';
import { applyChanges } from './apply-changes.js';
import type { CheckSetup, CheckTask, PerformCheckTask } from './check-task.js';
import { Lookups } from './lookups.js';
import { readPage } from './read-page.js';
import { resolvePage } from './resolve-page.js';
import { type ResolvedPage, reportFindings, saveFindings, saveReading, storedReading } from './save-results.js';

/** `overtaken`: another process did the work meanwhile, and this one's was thrown away. */
export type CheckOutcome = 'ready' | 'advanced' | 'overtaken';

const IDLE_MS = 30_000;
/** How many pages a batch has for each process that reads. */
const PAGES_PER_WORKER = 16;
/** After this long, a batch begins no further chapter. */
const BATCH_MS = 1000;

/**
 * Finds the dead references of the library, a batch at a time. A page is first read, which is costly and gives its
 * references and ids. Once its whole book is read, those references are resolved, which is cheap. All state is in the
 * catalog, so that any process can go on from where another stopped.
 */
export class ReferenceCheck {
  readonly #catalog: Catalog;
  readonly #library: LibraryQueries;
  readonly #renderer: RenderPool;
  readonly #pool: OnDemandPool<CheckTask, unknown>;
  /** With tasks waiting, the pool would start more processes beside one that has a long chapter. */
  readonly #limit: LimitFunction;
  /** The edition that this process asked for, and in which catalog. It asks once, since another may want another. */
  #begun: { edition: string; generation: number } | undefined;

  constructor({ store, settings, watching }: PipelineContext, library: LibraryQueries, renderer: RenderPool) {
    const size = watching ? 1 : settings.workers;
    const setup: CheckSetup = { ...workerConfig(settings), background: watching };
    this.#catalog = store.catalog;
    this.#library = library;
    this.#renderer = renderer;
    this.#pool = new OnDemandPool({ module: 'check/worker.js', setup, limits: settings.limits, size }, IDLE_MS);
    this.#limit = pLimit(size);
  }

  get status(): CheckStatus {
    const catalog = this.#catalog;
    return catalog.read(() => {
      const { waiting, unread } = countWaitingPages(catalog);
      const isBegun = this.#begun?.generation === catalog.generation;
      // A change that has not been looked at yet may be one chapter's work, or none, or many.
      const pending = Math.max(waiting, countPathChanges(catalog), isBegun ? 0 : 1);
      return { ready: pending === 0, checked: countCheckedPages(catalog) - waiting, pending, unread };
    });
  }

  /** Does one batch of work, if there is any. */
  async advance(): Promise<CheckOutcome> {
    const catalog = this.#catalog;
    await this.#begin(await this.#renderer.edition());
    while (hasPathChanges(catalog)) {
      await catalog.write(() => {
        applyChanges(catalog);
        nextCheckTurn(catalog);
      });
      await setImmediate();
    }
    const [turn, pages] = catalog.read(
      () => [this.#turn(), waitingPages(catalog, this.#limit.concurrency * PAGES_PER_WORKER)] as const,
    );
    return pages.length > 0 ? this.#checkPages(pages, turn) : 'ready';
  }

  /** Has the pages of a book, or all, read again from scratch. */
  restart(book?: string): Promise<void> {
    return this.#catalog.write(() => readPagesAgain(this.#catalog, book));
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #begin(edition: string): Promise<void> {
    const catalog = this.#catalog;
    const { generation } = catalog;
    if (this.#begun?.edition === edition && this.#begun.generation === generation) return;
    const isNew = (): boolean => readCheckState(catalog)?.edition !== edition;
    if (isNew()) await catalog.write(() => isNew() && beginCheck(catalog, edition));
    else if (failedPages(catalog).length > 0) await catalog.write(() => this.#retryFailed());
    this.#begun = { edition, generation };
  }

  #retryFailed(): void {
    const catalog = this.#catalog;
    for (const page of failedPages(catalog))
      saveCheckedPage(catalog, { ...page, step: CHECK_STEP.read, signature: null });
    nextCheckTurn(catalog);
  }

  /** What is committed meanwhile waits in the list of changes, and is applied after these results are stored. */
  async #checkPages(pages: CheckedPage[], turn: string): Promise<CheckOutcome> {
    const catalog = this.#catalog;
    const stylesheet = await this.#renderer.stylesheet();
    const unread = pages.filter(({ step }) => step === CHECK_STEP.read);
    const until = performance.now() + BATCH_MS;
    const read = await this.#limit.map(unread, (page, index) =>
      index > 0 && performance.now() > until ? undefined : readPage(page, this.#library, stylesheet, this.#perform),
    );
    const lookups = new Lookups(catalog, this.#library, this.#perform);
    const resolved: ResolvedPage[] = [];
    for (const page of pages) {
      if (unread.some(({ book }) => book === page.book)) continue;
      resolved.push(await resolvePage(page, storedReading(catalog, page), this.#library, lookups));
    }
    return catalog.write(() => {
      if (this.#turn() !== turn) return 'overtaken';
      reportFindings(
        catalog,
        resolved.flatMap((page) => saveFindings(catalog, page)),
      );
      // These come last, since they may send a page that was just resolved back again.
      for (const page of read) if (page) saveReading(catalog, page);
      nextCheckTurn(catalog);
      return 'advanced';
    });
  }

  #turn(): string {
    return `${this.#catalog.generation}.${readCheckState(this.#catalog)?.turn}`;
  }

  readonly #perform: PerformCheckTask = (kind, input, file) =>
    this.#pool.run({ kind, input } as CheckTask, { file: `/${file}` }) as Promise<never>;
}
