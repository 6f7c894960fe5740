import type { TaskOptions } from './child.js';
import { PoolClosedError, type PoolOptions, ProcessPool } from './process-pool.js';

/** A pool whose processes start with the first task and end after `idleMs` without one. */
export class OnDemandPool<Input, Output> {
  readonly #options: PoolOptions;
  readonly #timer: NodeJS.Timeout;
  #pool: ProcessPool<Input, Output> | undefined;
  #closed = false;

  constructor(options: PoolOptions, idleMs: number) {
    this.#options = options;
    this.#timer = setTimeout(() => this.#pool?.idle && this.#rest(), idleMs).unref();
  }

  async run(input: Input, options: TaskOptions): Promise<Output> {
    if (this.#closed) throw new PoolClosedError('Catchword is shutting down');
    this.#pool ??= new ProcessPool(this.#options);
    return this.#pool.run(input, options).finally(() => this.#timer.refresh());
  }

  /** Starts a process ahead of the first task. */
  warm(): void {
    if (this.#closed) return;
    this.#pool ??= new ProcessPool(this.#options);
    this.#pool.warm(1);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#rest();
  }

  async #rest(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await pool?.close();
  }
}
