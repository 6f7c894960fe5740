import { causeOf, isMachineError } from '../base/errors.js';
import { applyPending } from '../library/apply-pending.js';
import type { Commit } from '../library/commit/commit.js';
import { commitDrops } from '../library/commit/commit-drops.js';
import { transact } from '../library/commit/transact.js';
import { type Admission, admitReadings, discardStaged, type Reading, type Verdict } from './admit-readings.js';
import { type Batching, batchingFor } from './batching.js';
import { logProblem } from './troubles.js';
import type { Works } from './works.js';

interface Submission {
  reading: Reading;
  resolve(verdict: Verdict): void;
  reject(error: unknown): void;
}

const MOST_REPORTED = 20;

/** Gathers readings into batches, commits each as one transaction, and moves its files into the library. */
export class Committer {
  /** Committed changes could not be made in the library. */
  stuck = false;
  readonly #works: Works;
  readonly #batching: Batching;
  readonly #waiting: Submission[] = [];
  #timer: NodeJS.Timeout | undefined;
  #flushing: Promise<void> | undefined;

  constructor(works: Works) {
    this.#works = works;
    this.#batching = batchingFor(works.watching);
  }

  submit(reading: Reading): Promise<Verdict> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ reading, resolve, reject });
      const due = reading.sighting.urgent || reading.outcome.parents.length > 0 || this.#works.pool.idle;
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
  async admit(readings: Reading[], more?: (commit: Commit) => void): Promise<Verdict[]> {
    const { events, log } = this.#works;
    let admission: Admission = { verdicts: [], updates: [], renamed: [] };
    const durable =
      !!more || readings.some(({ outcome, sighting }) => outcome.result ?? outcome.failure ?? sighting.arrives);
    const commit = await this.commit((commit) => {
      admission = admitReadings(this.#works, commit, readings);
      more?.(commit);
    }, durable);
    for (const { file, seen, result, failure } of admission.updates) {
      const isFragment = commit.row(file)?.fragment;
      const outcome = failure && !isFragment ? 'failed' : result ? 'published' : 'unchanged';
      if (failure && !isFragment && this.#works.watching) logProblem(log, failure);
      events.emit('drop', { file, outcome, seconds: Math.max(0, Date.now() / 1000 - seen / 1e6) });
    }
    for (const file of admission.renamed) events.emit('drop', { file, outcome: 'removed' });
    return admission.verdicts;
  }

  /** Unpublishes the drops that `choose` names once the transaction has begun. */
  async remove(choose: (commit: Commit) => string[]): Promise<void> {
    let files: string[] = [];
    await this.commit((commit) => {
      files = choose(commit);
      commitDrops(commit, [], files);
    });
    for (const file of files) this.#works.events.emit('drop', { file, outcome: 'removed' });
  }

  /** One transaction, and all that follows it. */
  async commit(work: (commit: Commit) => void, durable = true): Promise<Commit> {
    const { library, events, troubles } = this.#works;
    const commit = await transact(library, work, { durable });
    troubles.clear('catalog');
    events.emit('commit', { books: [...commit.books.keys()], redo: [...commit.redo] });
    if (commit.paths.size > 0) await this.publish(commit.paths);
    return commit;
  }

  /** Makes the pending changes to these library paths, or to all. */
  async publish(paths?: Set<string>): Promise<void> {
    const failures = [...(await applyPending(this.#works.library, paths).catch((error) => new Map([['', error]])))];
    if (paths && (this.stuck || failures.length === 0)) return;
    this.stuck = failures.length > 0;
    this.#works.troubles.set(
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
    const alone = this.#waiting.findIndex(({ reading }) => reading.outcome.parents.length > 0);
    return this.#waiting.splice(
      0,
      alone < 0 ? this.#batching.batch : Math.min(Math.max(1, alone), this.#batching.batch),
    );
  }

  async #settle(batch: Submission[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      const verdicts = await this.admit(batch.map(({ reading }) => reading));
      for (const [index, { resolve }] of batch.entries()) resolve(verdicts[index] as Verdict);
    } catch (error) {
      // One drop that cannot be stored must not take the others with it.
      if (batch.length > 1 && !isMachineError(error)) for (const one of batch) await this.#settle([one]);
      else {
        for (const { reading } of batch) discardStaged(this.#works, reading.outcome);
        for (const { reject } of batch) reject(error);
      }
    }
  }
}
