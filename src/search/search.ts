import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { causeOf } from '../base/errors.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { warning } from '../base/problem.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { Refusal } from '../pipeline/refusal.js';
import { OnDemandPool } from '../pool/on-demand-pool.js';
import { PoolClosedError } from '../pool/process-pool.js';
import type { Hits, SearchStatus } from '../site/search-results.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { Backlog, Query, SearchSetup } from './search-task.js';

const POLL_MS = 500;
/** While drops keep coming, one batch is indexed per this interval. */
const MAX_DELAY_MS = 5000;
const RETRY_MS = 2000;
/** A query waits this long for a small backlog, so that what was just dropped is found. */
const CATCH_UP_MS = 3000;
const SMALL_BACKLOG = 200;
const IDLE_MS = 30_000;

/**
 * Keeps the index up to date with the catalog, and queries it. Both run in child processes, so neither blocks requests.
 */
export class Search {
  readonly #pipeline: Pipeline;
  readonly #library: LibraryQueries;
  readonly #file: string;
  readonly #indexer: OnDemandPool<null, Backlog | undefined>;
  readonly #queries: OnDemandPool<Query, Hits | undefined>;
  #backlog: Backlog = { indexed: 0, pending: 0 };
  /** The version of the library that the index is known to have. */
  #version: string | undefined;
  #seen: string | undefined;
  #runningBatch: Promise<void> | undefined;
  #waitingSince = Date.now();
  #failures = 0;

  constructor(pipeline: Pipeline, library: LibraryQueries) {
    const { store, settings } = pipeline.context;
    this.#pipeline = pipeline;
    this.#library = library;
    this.#file = join(store.data, 'search.db');
    const setup: SearchSetup = {
      ...{ index: this.#file, catalog: store.catalog.path },
      ...{ data: store.data, library: store.library, limits: settings.limits },
    };
    const shared = { setup, limits: DEFAULT_LIMITS, size: 1 };
    this.#indexer = new OnDemandPool({ ...shared, module: 'search/index-worker.js' }, IDLE_MS);
    this.#queries = new OnDemandPool({ ...shared, module: 'search/query-worker.js' }, 10 * IDLE_MS);
  }

  get status(): SearchStatus {
    const { indexed, pending } = this.#backlog;
    const ready = this.#isReady();
    // What changed since the last batch has not been counted yet, but is at least one document.
    return { ready, indexed, pending: ready ? 0 : Math.max(1, pending) };
  }

  /** Follows the catalog until the pipeline stops. */
  start(): void {
    void this.#follow();
  }

  async find(query: Query): Promise<Hits> {
    for (let attempt = 1; attempt <= 2; attempt++) {
      await this.#catchUp();
      const hits = await this.#queries.run(query, { file: this.#file }).catch((error) => {
        throw new Refusal('unavailable', `cannot search ${this.#file}: ${causeOf(error)}`);
      });
      if (hits) return hits;
      this.#version = undefined;
    }
    throw new Refusal('unavailable', 'the search index is being made again; try in a moment');
  }

  async close(): Promise<void> {
    await Promise.all([this.#indexer.close(), this.#queries.close()]);
  }

  #isReady(): boolean {
    if (!existsSync(this.#file)) this.#version = undefined;
    return this.#version === this.#library.version();
  }

  async #follow(): Promise<void> {
    const { signal } = this.#pipeline.context;
    for (let pause = POLL_MS; ; ) {
      await setTimeout(pause, undefined, { ref: false });
      if (signal.aborted) return;
      pause = POLL_MS;
      try {
        if (this.#isReady()) {
          this.#waitingSince = Date.now();
          continue;
        }
        if (this.#areDropsComing() && Date.now() - this.#waitingSince < MAX_DELAY_MS) continue;
      } catch {
        // The catalog cannot be read, which the pipeline reports and repairs.
        continue;
      }
      await this.#runBatch();
      if (this.#failures > 0) pause = RETRY_MS;
      else if (this.#backlog.pending > 0) pause = 0;
    }
  }

  /** Drops that arrive one by one are never seen in the queue, so a change since the last poll counts too. */
  #areDropsComing(): boolean {
    const before = this.#seen;
    this.#seen = this.#library.version();
    return this.#pipeline.activity.pending > 0 || this.#seen !== before;
  }

  async #catchUp(): Promise<void> {
    const { signal } = this.#pipeline.context;
    const until = Date.now() + CATCH_UP_MS;
    while (!signal.aborted && Date.now() < until && this.#backlog.pending <= SMALL_BACKLOG && !this.#isReady()) {
      await Promise.race([this.#runBatch(), setTimeout(until - Date.now(), undefined, { ref: false })]);
      if (this.#failures > 0) return;
    }
  }

  #runBatch(): Promise<void> {
    this.#runningBatch ??= this.#update().finally(() => {
      this.#runningBatch = undefined;
      this.#waitingSince = Date.now();
    });
    return this.#runningBatch;
  }

  async #update(): Promise<void> {
    const { serviceProblems } = this.#pipeline.context;
    try {
      const version = this.#library.version();
      const backlog = await this.#indexer.run(null, { file: this.#file });
      this.#backlog = backlog ?? { indexed: 0, pending: 0 };
      this.#version = backlog?.pending === 0 ? version : undefined;
      this.#failures = 0;
      serviceProblems.clear('search');
    } catch (error) {
      // One failure may be no more than another process at work on the index or the catalog.
      if (error instanceof PoolClosedError || ++this.#failures < 3) return;
      const message = `cannot update the search index: ${causeOf(error)}; it is tried again, and is safe to delete`;
      serviceProblems.set('search', [warning('search-failed', message, { file: this.#file })]);
    }
  }
}
