import { causeOf, isMachineError } from '../../base/errors.js';
import { applyPending } from '../../store/apply-pending.js';
import type { Commit } from '../../store/commit/commit.js';
import { commitDrops } from '../../store/commit/commit-drops.js';
import { transact } from '../../store/commit/transact.js';
import type { PipelineContext } from '../context.js';
import { type Batching, batchingFor } from '../queue/batching.js';
import { logProblem } from '../status/service-problems.js';
import {
  type CommitResults,
  type CommitStatus,
  commitResults,
  discardStaged,
  type TransformedDrop,
} from './commit-results.js';

interface Submission {
  drop: TransformedDrop;
  resolve(status: CommitStatus): void;
  reject(error: unknown): void;
}

const MOST_REPORTED = 20;

/** Gathers readings into batches, commits each as one transaction, and moves its files into the library. */
export class Committer {
  /** Committed changes could not be made in the library. */
  stuck = false;
  readonly #context: PipelineContext;
  readonly #batching: Batching;
  readonly #waiting: Submission[] = [];
  #timer: NodeJS.Timeout | undefined;
  #flushing: Promise<void> | undefined;

  constructor(context: PipelineContext) {
    this.#context = context;
    this.#batching = batchingFor(context.watching);
  }

  submit(drop: TransformedDrop): Promise<CommitStatus> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ drop, resolve, reject });
      const due = drop.event.urgent || drop.result.parents.length > 0 || this.#context.pool.idle;
      if (due || this.#waiting.length >= this.#batching.batch) void this.flush();
      else this.#timer ??= setTimeout(() => this.flush(), this.#batching.waitMs);
    });
  }

  /** Resolves when all that was submitted has its verdict. */
  flush(): Promise<void> {
    this.#flushing ??= this.#drain();
    return this.#flushing;
  }

  /** Commits readings and whatever `more` does in one transaction. */
  async commitAll(drops: TransformedDrop[], more?: (commit: Commit) => void): Promise<CommitStatus[]> {
    const { events, log } = this.#context;
    let results: CommitResults = { statuses: [], updates: [], renamed: [] };
    const durable = !!more || drops.some(({ result, event }) => result.success ?? result.failure ?? event.arrives);
    const commit = await this.commit((commit) => {
      results = commitResults(this.#context, commit, drops);
      more?.(commit);
    }, durable);
    for (const { file, seen, success, failure } of results.updates) {
      const isFragment = commit.row(file)?.fragment;
      const status = failure && !isFragment ? 'failed' : success ? 'published' : 'unchanged';
      if (failure && !isFragment && this.#context.watching) logProblem(log, failure);
      events.emit('drop', { file, status, seconds: Math.max(0, Date.now() / 1000 - seen / 1e6) });
    }
    for (const file of results.renamed) events.emit('drop', { file, status: 'removed' });
    return results.statuses;
  }

  /** Unpublishes the drops that `choose` names once the transaction has begun. */
  async remove(choose: (commit: Commit) => string[]): Promise<void> {
    let files: string[] = [];
    await this.commit((commit) => {
      files = choose(commit);
      commitDrops(commit, [], files);
    });
    for (const file of files) this.#context.events.emit('drop', { file, status: 'removed' });
  }

  /** One transaction, and all that follows it. */
  async commit(work: (commit: Commit) => void, durable = true): Promise<Commit> {
    const { store, events, serviceProblems } = this.#context;
    const commit = await transact(store, work, { durable });
    serviceProblems.clear('catalog');
    events.emit('commit', { books: [...commit.books.keys()], redo: [...commit.redo] });
    if (commit.paths.size > 0) await this.publish(commit.paths);
    return commit;
  }

  /** Makes the pending changes to these library paths, or to all. */
  async publish(paths?: Set<string>): Promise<void> {
    const failures = [...(await applyPending(this.#context.store, paths).catch((error) => new Map([['', error]])))];
    if (paths && (this.stuck || failures.length === 0)) return;
    this.stuck = failures.length > 0;
    this.#context.serviceProblems.set(
      'library',
      failures.slice(0, MOST_REPORTED).map(([path, error]) => ({
        file: `/${path}`,
        severity: 'error',
        code: 'write-failed',
        message: `cannot change this file in the library: ${causeOf(error)}; the change is kept and tried again`,
      })),
    );
  }

  async #drain(): Promise<void> {
    do {
      // Lets in the other results that came with this one, and between two batches lets requests through.
      await new Promise(setImmediate);
      clearTimeout(this.#timer);
      this.#timer = undefined;
      await this.#settle(this.#takeBatch());
    } while (this.#waiting.length > 0);
    this.#flushing = undefined;
  }

  /** A run that read a parent is checked against all that came before it, so it is committed alone. */
  #takeBatch(): Submission[] {
    const alone = this.#waiting.findIndex(({ drop }) => drop.result.parents.length > 0);
    return this.#waiting.splice(
      0,
      alone < 0 ? this.#batching.batch : Math.min(Math.max(1, alone), this.#batching.batch),
    );
  }

  async #settle(batch: Submission[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      const statuses = await this.commitAll(batch.map(({ drop }) => drop));
      for (const [index, { resolve }] of batch.entries()) resolve(statuses[index] as CommitStatus);
    } catch (error) {
      // One drop that cannot be stored must not take the others with it.
      if (batch.length > 1 && !isMachineError(error)) for (const one of batch) await this.#settle([one]);
      else {
        for (const { drop } of batch) discardStaged(this.#context, drop.result);
        for (const { reject } of batch) reject(error);
      }
    }
  }
}
