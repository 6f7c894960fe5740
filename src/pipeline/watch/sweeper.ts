import { KeyedMutex } from '../../base/keyed-mutex.js';
import { hasHeldDrops } from '../../catalog/tables/drops.js';
import type { WriteStages } from '../commit/make-change.js';
import { reorderOutdatedBooks } from '../commit/reorder-books.js';
import type { PipelineContext } from '../context.js';
import type { DropQueue } from '../queue/drop-queue.js';
import { reportFailure } from '../status/report-failure.js';
import { LookupFiles } from './lookup-files.js';
import type { FoundFile } from './scan-inbox.js';
import { sweepInbox } from './sweep-inbox.js';
import { sweepLibrary } from './sweep-library.js';
import { Watcher } from './watcher.js';

export interface SweepRequest {
  /** Unpublishes what is gone, even from an inbox that looks vanished. */
  force?: boolean;
  /** Compares the bytes of every document in the library. */
  fromScratch?: boolean;
  /** Leaves the library out. */
  inboxOnly?: boolean;
  /** Only deletions have called for it. */
  forDeletions?: boolean;
}

// Files are deleted one by one, and an inbox that is being removed must be seen to be missing, not emptying.
const QUIET_MS = 100;
const LONGEST_WAIT_MS = 3000;
/** After more events than this, some may have been lost. */
const FEW_EVENTS = 200;

/** Runs sweeps, one at a time: the inbox and the library are compared with the catalog, and trusted over any event. */
export class Sweeper {
  readonly watcher: Watcher;
  readonly lookups: LookupFiles;
  /** When the last sweep of both folders ended. */
  sweptAt = 0;
  readonly #context: PipelineContext;
  readonly #queue: DropQueue;
  readonly #stages: WriteStages;
  readonly #mutex = new KeyedMutex();
  /** Sweeps that have not begun, and so can be shared, by their request. */
  readonly #next = new Map<string, Promise<void>>();
  #firstScan = true;
  #asked = 0;
  #soon: { timer: NodeJS.Timeout; since: number; forDeletions: boolean } | undefined;

  constructor(context: PipelineContext, queue: DropQueue, stages: WriteStages) {
    this.#context = context;
    this.#queue = queue;
    this.#stages = stages;
    this.watcher = new Watcher(context, queue, (cause) => this.soon(cause));
    this.lookups = new LookupFiles(context.store.catalog, stages);
  }

  /** Something was seen that a sweep has yet to deal with. A routine sweep does not count. */
  get busy(): boolean {
    return this.#asked > 0 || this.#soon !== undefined || this.watcher.busy;
  }

  /** Resolves once what it finds is queued, and what is gone is unpublished. A failure becomes a problem. */
  async sweep(request: SweepRequest = {}): Promise<void> {
    this.#asked++;
    await this.routine(request);
    this.#asked--;
  }

  routine(request: SweepRequest = {}): Promise<void> {
    const key = JSON.stringify(request);
    const sweep =
      this.#next.get(key) ??
      this.#mutex.run([''], async () => {
        this.#next.delete(key);
        await this.#sweepNow(request).catch((error) => reportFailure(this.#context, error));
        if (!request.inboxOnly) this.sweptAt = Date.now();
      });
    this.#next.set(key, sweep);
    return sweep;
  }

  /** Sweeps the inbox once it has been quiet for a moment. */
  soon(cause?: 'deletion'): void {
    const forDeletions = cause === 'deletion';
    if (this.#soon) {
      this.#soon.forDeletions &&= forDeletions;
      if (Date.now() - this.#soon.since < LONGEST_WAIT_MS) this.#soon.timer.refresh();
      return;
    }
    const timer = setTimeout(() => {
      const request = { inboxOnly: true, forDeletions: this.#soon?.forDeletions || undefined };
      this.#soon = undefined;
      void this.sweep(request);
    }, QUIET_MS);
    this.#soon = { timer, since: Date.now(), forDeletions };
  }

  async close(): Promise<void> {
    clearTimeout(this.#soon?.timer);
    await this.#mutex.run([''], () => this.watcher.close());
  }

  async #sweepNow({ force = false, fromScratch = false, inboxOnly, forDeletions }: SweepRequest): Promise<void> {
    const { watcher } = this;
    const { signal, serviceProblems, watching } = this.#context;
    signal.throwIfAborted();
    let found = 0;
    const namesOnly = forDeletions && this.#hasHeardAll();
    const sweep = async (onQueued?: () => void): Promise<void> => {
      if (watching && (!inboxOnly || watcher.lostInbox)) await watcher.watch();
      const unknown = inboxOnly ? [] : await sweepLibrary(this.#context, this.#stages.publisher, fromScratch);
      if (this.#firstScan) await reorderOutdatedBooks(this.#context.store.catalog, this.#stages);
      const take = (foundFiles: FoundFile[]): void => {
        found += foundFiles.length;
        watcher.take(foundFiles);
        onQueued?.();
      };
      if (!namesOnly) watcher.eventCount = 0;
      const firstScan = this.#firstScan;
      this.#firstScan = !(await sweepInbox(this.#context, this.#queue, this.#stages, {
        firstScan,
        force,
        namesOnly,
        take,
      }));
      if (inboxOnly) return;
      await this.lookups.check();
      await this.#stages.parents.adopt(unknown);
      await this.#stages.parents.pollAll();
    };
    // What changed while no one was watching arrived before any event.
    await (this.#firstScan ? watcher.whileScanning('', sweep) : sweep());
    if (found === 0 && !namesOnly) for (const scope of ['catalog', 'fault']) serviceProblems.clear(scope);
  }

  /** Nothing is amiss with the inbox, so the watcher has queued every file that changed. */
  #hasHeardAll(): boolean {
    const { watcher } = this;
    const { store, serviceProblems } = this.#context;
    if (this.#firstScan || !watcher.receivingEvents || watcher.lostInbox || watcher.eventCount > FEW_EVENTS)
      return false;
    return !hasHeldDrops(store.catalog) && !serviceProblems.all().some(({ severity }) => severity === 'error');
  }
}
