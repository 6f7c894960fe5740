import { isMachineError } from '../../base/errors.js';
import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import type { Commit } from '../../store/commit/commit.js';
import { commitDrops } from '../../store/commit/commit-drops.js';
import { transact } from '../../store/commit/transact.js';
import { withMembers } from '../archives/remove-members.js';
import type { PipelineContext } from '../context.js';
import type { CommitResult, CommitStatus, TransformedDrop } from '../pass.js';
import { type Batching, batchingFor } from '../queue/batching.js';
import type { DropQueue } from '../queue/drop-queue.js';
import { logProblem } from '../status/service-problems.js';
import { type BatchResult, commitBatch } from './commit-batch.js';
import type { Changes } from './publisher.js';
import { discardStaged } from './staged-outputs.js';

interface Submission {
  drop: TransformedDrop;
  resolve(result: CommitResult): void;
  reject(error: unknown): void;
}

/** Gathers transformed drops into batches, and commits each batch to the catalog as one transaction. */
export class Committer {
  readonly #context: PipelineContext;
  readonly #queue: DropQueue;
  readonly #batching: Batching;
  readonly #waiting: Submission[] = [];
  #timer: NodeJS.Timeout | undefined;
  #flushing: Promise<void> | undefined;

  constructor(context: PipelineContext, queue: DropQueue) {
    this.#context = context;
    this.#queue = queue;
    this.#batching = batchingFor(context.watching);
  }

  submit(drop: TransformedDrop): Promise<CommitResult> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ drop, resolve, reject });
      const due = drop.event.urgent || readsEntries(drop) || this.#context.pool.idle;
      if (due || this.#waiting.length >= this.#batching.batch) void this.flush();
      else this.#timer ??= setTimeout(() => this.flush(), this.#batching.waitMs);
    });
  }

  /** Resolves when all that was submitted has its result. */
  flush(): Promise<void> {
    this.#flushing ??= this.#drain();
    return this.#flushing;
  }

  /** Commits these drops, and whatever `more` does, in one transaction. Gives no statuses unless `isWanted` in it. */
  async commitAll(
    drops: TransformedDrop[],
    more?: (commit: Commit) => void,
    isWanted: () => boolean = () => true,
  ): Promise<{ statuses: CommitStatus[]; changes: Changes }> {
    const { log, watching } = this.#context;
    let batch: BatchResult = { statuses: [], drops: [], failures: [] };
    const durable = !!more || drops.some(({ result, event }) => result.success ?? result.failure ?? event.arrives);
    const changes = await this.commit((commit) => {
      if (!isWanted()) return;
      batch = commitBatch(this.#context, commit, drops);
      more?.(commit);
    }, durable);
    if (watching) for (const failure of batch.failures) logProblem(log, failure);
    return { statuses: batch.statuses, changes: { ...changes, drops: batch.drops } };
  }

  async commitRemovals(choose: (commit: Commit) => string[]): Promise<Changes> {
    let files: string[] = [];
    const changes = await this.commit((commit) => {
      files = withMembers(this.#context, commit, choose(commit));
      commitDrops(commit, [], files);
    });
    return { ...changes, drops: files.map((file) => ({ file, status: 'removed' })) };
  }

  /** One transaction. The drops that depend on what it changed are queued again. */
  async commit(work: (commit: Commit) => void, durable = true): Promise<Changes> {
    const { store, settings, serviceProblems, watching } = this.#context;
    const commit = await transact(store, work, { durable });
    serviceProblems.clear('catalog');
    for (const file of commit.redo) {
      const stamp = stampAt(locateDrop(settings, file));
      if (stamp !== NO_FILE) this.#queue.add(file, stamp, { urgent: watching });
    }
    return { paths: commit.paths, books: [...commit.books.keys()], drops: [] };
  }

  async #drain(): Promise<void> {
    do {
      // Lets in the other results that came with this one, and between two batches lets requests through.
      await new Promise(setImmediate);
      clearTimeout(this.#timer);
      this.#timer = undefined;
      await this.#commitSubmissions(this.#takeBatch());
    } while (this.#waiting.length > 0);
    this.#flushing = undefined;
  }

  /** A run that read a parent's entries is checked against all that came before it, so it is committed alone. */
  #takeBatch(): Submission[] {
    const { batch } = this.#batching;
    const alone = this.#waiting.findIndex(({ drop }) => readsEntries(drop));
    return this.#waiting.splice(0, alone < 0 ? batch : Math.min(Math.max(1, alone), batch));
  }

  async #commitSubmissions(batch: Submission[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      const { statuses, changes } = await this.commitAll(batch.map(({ drop }) => drop));
      for (const [index, { resolve }] of batch.entries()) resolve({ status: statuses[index] as CommitStatus, changes });
    } catch (error) {
      // One drop that cannot be stored must not take the others with it.
      if (batch.length > 1 && !isMachineError(error)) for (const one of batch) await this.#commitSubmissions([one]);
      else {
        for (const { drop } of batch) discardStaged(this.#context, drop.result);
        for (const { reject } of batch) reject(error);
      }
    }
  }
}

/** Whether any change of a book's entries makes the run out of date. */
function readsEntries({ result }: TransformedDrop): boolean {
  return result.parents.some(([, version]) => typeof version === 'number');
}
