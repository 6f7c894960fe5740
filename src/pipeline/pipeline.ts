import { EventEmitter, setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import { causeOf } from '../base/errors.js';
import { hasPending } from '../catalog/tables/documents.js';
import { dropsByArrival, hasDrops, lastSeen } from '../catalog/tables/drops.js';
import { isUpgradeEnding } from '../catalog/tables/former-books.js';
import { closeStore, type Store } from '../store/store.js';
import { readTrust } from './commit/distrust.js';
import type { PipelineContext } from './context.js';
import { finishUpgrade } from './finish-upgrade.js';
import { startBackgroundJobs } from './jobs/background-jobs.js';
import { openPool } from './open-pool.js';
import { presentParents } from './parents/present-parents.js';
import type { Pass } from './pass.js';
import { processDrop } from './process-drop.js';
import { batchingFor } from './queue/batching.js';
import { DropQueue } from './queue/drop-queue.js';
import { Refusal } from './refusal.js';
import type { Progress } from './reprocess/reprocess.js';
import type { ReprocessRequest } from './reprocess/reprocessor.js';
import { Reprocessor } from './reprocess/reprocessor.js';
import { RuleSet } from './rules/rule-set.js';
import { SettingsCheck } from './rules/settings-check.js';
import type { Settings } from './settings.js';
import { createStages, type Stages } from './stages.js';
import { reportFailure } from './status/report-failure.js';
import { ServiceProblems } from './status/service-problems.js';
import type { Conditions } from './upload/check-upload.js';
import { putDrop, type Receipt, withdrawDrop } from './upload/uploads.js';

/** What the pipeline is doing. */
export interface Activity {
  /** The first sweep is over, and all that was seen is in the catalog and the library. */
  idle: boolean;
  /** Drops that are waiting or being processed. */
  pending: number;
  /** Events from the inbox are getting through. Otherwise the sweep is all there is. */
  watching: boolean;
  compiling: string[];
  reprocess?: Progress;
}

const POLL_MS = 5;
/** A start waits this long for its stylesheets, and then goes on with the drops that need none of them. */
const COMPILE_WAIT_MS = 3000;
const FIRST_PASS_ROUNDS = 8;

/** Keeps the library in step with the inbox. Commands and routes call this; `processDrop` has the steps of a drop. */
export class Pipeline {
  readonly context: PipelineContext;
  readonly #stages: Stages;
  readonly #settingsCheck: SettingsCheck;
  readonly #reprocessor: Reprocessor;
  readonly #stop = new AbortController();
  #started: Promise<void> = Promise.resolve();
  /** Requests that have begun, and whose work is not yet in the queue or the sweeper. */
  #requests = 0;

  /** With `watching` it follows the inbox until it is closed. Without, `start` makes one pass. */
  static async open(settings: Settings, store: Store, log: Logger, watching: boolean): Promise<Pipeline> {
    const serviceProblems = new ServiceProblems(watching ? log : undefined);
    const given = { settings, store, log, watching, serviceProblems };
    return new Pipeline({ ...given, pool: await openPool(given) });
  }

  private constructor(given: Omit<PipelineContext, 'signal' | 'ruleSet' | 'events'>) {
    const { settings, store, log, watching } = given;
    const { signal } = this.#stop;
    setMaxListeners(0, signal);
    this.context = {
      ...given,
      signal,
      ruleSet: new RuleSet({ settings, log, signal }),
      events: new EventEmitter(),
    };
    this.#settingsCheck = new SettingsCheck(this.context);
    store.locks.onWait = (seconds) => this.context.events.emit('lock', seconds);
    const pass: Pass = {
      fromScratch: false,
      parents: presentParents(this.context),
      commit: (drop) => this.#stages.committer.submit(drop),
    };
    const queue = new DropQueue(batchingFor(watching).window, lastSeen(store.catalog), (event) =>
      processDrop(this.context, this.#stages, pass, event).catch(
        (error) => void reportFailure(this.context, error, event.file),
      ),
    );
    this.#stages = createStages(this.context, queue);
    this.#reprocessor = new Reprocessor(this.context, this.#stages, () => this.whenIdle());
  }

  get activity(): Activity {
    const { queue, sweeper, parents, publisher } = this.#stages;
    const { ruleSet, store } = this.context;
    const { compiling } = ruleSet;
    const { progress } = this.#reprocessor;
    const pending = queue.size + (progress ? progress.total - progress.done : 0);
    const isWritten = (): boolean => parents.behind.length === 0 && (publisher.stuck || !hasPending(store.catalog));
    const idle = !this.#isWorking() && isWritten() && !isUpgradeEnding(store.catalog) && !sweeper.lookups.isBehind;
    return {
      idle,
      pending,
      watching: sweeper.watcher.receivingEvents,
      compiling,
      reprocess: progress && { ...progress },
    };
  }

  start(): void {
    const { context } = this;
    // With an empty catalog every drop is new, so the children may as well start during the sweep.
    if (context.watching || !hasDrops(context.store.catalog)) context.pool.warm();
    this.#beginFirstPass();
    if (!context.watching) return;
    const hooks = { refreshStylesheets: () => this.#refreshStylesheets(), onNewCatalog: () => this.#beginFirstPass() };
    void this.#started.then(() => context.signal.aborted || startBackgroundJobs(context, this.#stages, hooks));
  }

  async whenIdle(): Promise<void> {
    const { parents, publisher, sweeper } = this.#stages;
    for (;;) {
      this.context.signal.throwIfAborted();
      if (!parents.firstPass && this.context.ruleSet.hasNew) await this.#refreshStylesheets();
      if (!this.#isWorking()) {
        if (!publisher.stuck && hasPending(this.context.store.catalog)) await publisher.publishPending();
        if (sweeper.lookups.isBehind) await sweeper.lookups.check();
        await finishUpgrade(this.context, this.#stages);
        await parents.catchUp();
        if (this.activity.idle) return;
      }
      await setTimeout(POLL_MS);
    }
  }

  /** Sweeps now, and resolves once idle. */
  async sync(): Promise<void> {
    await this.#request(async () => {
      if (this.context.store.catalog.recover()) this.#beginFirstPass();
      await this.#refreshStylesheets();
      await this.#stages.sweeper.sweep();
    });
    await this.whenIdle();
  }

  /** Rejects with a Refusal, or resolves once it may begin; `done` then gives the number of drops that it read. */
  async reprocess({ book, force = false }: ReprocessRequest): Promise<{ done: Promise<number> }> {
    // What the first pass meets for the first time, it reads from scratch anyway.
    const known = new Set(dropsByArrival(this.context.store.catalog));
    await this.#request(async () => {
      await this.#refreshStylesheets();
      await this.#stages.sweeper.sweep({ force, fromScratch: true });
      if (this.context.ruleSet.hasNew) await this.#refreshStylesheets();
    });
    await this.#reprocessor.check({ book, force });
    return { done: this.#request(() => this.#reprocessor.run(book, known)) };
  }

  async put(file: string, body: AsyncIterable<Buffer>, conditions: Conditions): Promise<Receipt> {
    const { context } = this;
    await this.#started;
    // A deploy may have swapped the inbox a moment ago, and only a sweep can come to trust the new one.
    if (readTrust(context).distrusts(file)) await this.#stages.sweeper.sweep({ inboxOnly: true });
    return putDrop(context, this.#stages, file, body, conditions);
  }

  delete(file: string, conditions: Conditions): Promise<void> {
    return this.#request(() => withdrawDrop(this.context, this.#stages, file, conditions));
  }

  /** Resolves once a book's `source.xml` has all that the catalog has, and the catalog any edit of it. */
  syncParent(book: string): Promise<void> {
    return this.#stages.parents.syncParent(book);
  }

  /** Finishes the current commit and the parents that are behind. What is only queued is found at the next start. */
  async stop(): Promise<void> {
    const { store, pool, log } = this.context;
    const { queue, sweeper, committer, parents } = this.#stages;
    this.#stop.abort(new Refusal('unavailable', 'Catchword is shutting down'));
    store.catalog.stopWaiting();
    queue.close();
    try {
      await pool.close();
      await committer.flush();
      await Promise.all([sweeper.close(), this.#reprocessor.drain()]);
      await parents.catchUp();
      await parents.close();
    } catch (error) {
      log.warn('cannot finish the current work, so the next start will: %s', causeOf(error));
    }
  }

  /** After `stop`, once nothing reads the library any more. */
  close(): void {
    closeStore(this.context.store);
  }

  #isWorking(): boolean {
    const { queue, sweeper, parents } = this.#stages;
    const { compiling, hasNew } = this.context.ruleSet;
    const isCompiling = compiling.length > 0 || hasNew;
    return this.#requests > 0 || queue.size > 0 || sweeper.busy || !!parents.firstPass || isCompiling;
  }

  async #request<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#requests++;
    try {
      await this.#started;
      return await work();
    } finally {
      this.#requests--;
    }
  }

  #beginFirstPass(): void {
    const { signal, watching } = this.context;
    const { sweeper, queue, parents } = this.#stages;
    const compiled = this.#compile();
    const timeout = watching ? [setTimeout(COMPILE_WAIT_MS, false, { ref: false })] : [];
    const inTime = Promise.race([compiled.then(() => true), ...timeout]);
    this.#started = inTime.then(() => sweeper.sweep());
    const firstPass = this.#started.then(async () => {
      if (!(await inTime)) await compiled.then(() => sweeper.sweep({ inboxOnly: true }));
      // One round's commits can call for another, as when chapters use the entities of a master that has just come.
      for (let round = 0; round < FIRST_PASS_ROUNDS && queue.size > 0; round++) await queue.tried();
      if (!signal.aborted) this.#settingsCheck.start();
      if (!signal.aborted && parents.firstPass === firstPass) parents.firstPass = undefined;
    });
    parents.firstPass = firstPass;
  }

  async #compile(): Promise<boolean> {
    const { ruleSet, serviceProblems } = this.context;
    const changed = await ruleSet.refresh();
    serviceProblems.set('stylesheets', ruleSet.problems);
    this.#settingsCheck.update();
    return changed;
  }

  async #refreshStylesheets(): Promise<void> {
    if (await this.#compile()) await this.#stages.sweeper.sweep({ inboxOnly: true });
  }
}
