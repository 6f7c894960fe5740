import { Queue } from '../base/queue.js';
import { Child, type ChildOptions, type Task, type TaskOptions } from './child.js';

export interface PoolOptions extends ChildOptions {
  /** How many children work at once. They start as work comes. */
  size: number;
  /** How many quick tasks one child holds, so that it stays busy while this process is. */
  line?: number;
}

/** A child that has spent this long on one task stops counting against the size, so that it holds up no other. */
const STUCK_MS = 1000;
export const MAX_STUCK = 4;

export class PoolClosedError extends Error {}

export type TaskPool<Input, Output> = Pick<ProcessPool<Input, Output>, 'idle' | 'run' | 'warm' | 'close'>;

/** Runs tasks in confined child processes. Input and output are plain JSON data. */
export class ProcessPool<Input, Output> {
  readonly #options: PoolOptions;
  readonly #children = new Set<Child>();
  readonly #waiting = new Queue<Task>();
  readonly #timer: NodeJS.Timeout = setInterval(() => setImmediate(() => this.#findStuck()), STUCK_MS / 4).unref();
  #scheduled = false;
  #closed = false;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** No task is waiting or running. */
  get idle(): boolean {
    return this.#waiting.length === 0 && [...this.#children].every(({ tasks }) => tasks.length === 0);
  }

  /** Rejects with a ProblemError where the task throws one, passes a limit, or kills two children. */
  run(input: Input, options: TaskOptions): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.#waiting[options.urgent ? 'unshift' : 'push']({ ...options, input, crashedBefore: false, resolve, reject });
      if (this.#scheduled) return;
      this.#scheduled = true;
      queueMicrotask(() => this.#dispatch());
    });
  }

  /** Starts children ahead of the work. */
  warm(count: number = this.#options.size): void {
    while (!this.#closed && this.#children.size < Math.min(count, this.#options.size)) this.#spawn();
  }

  /** Rejects every unfinished task with a PoolClosedError. */
  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    const children = [...this.#children];
    for (const child of children) {
      for (const task of child.tasks.splice(0)) this.#waiting.push(task);
      child.kill();
    }
    this.#dispatch();
    await Promise.all(children.map((child) => child.exited));
  }

  #dispatch(): void {
    this.#scheduled = false;
    while (this.#closed && this.#waiting.length > 0) {
      this.#waiting.shift()?.reject(new PoolClosedError('Catchword is shutting down'));
    }
    for (let next = this.#waiting.peek(); next; next = this.#waiting.peek()) {
      const child = this.#childFor(next);
      if (!child) return;
      child.give(this.#takeFor(child));
    }
    const spare = [...this.#children].findLast((child) => child.tasks.length === 0);
    if (spare && this.#countWorking() > this.#options.size) {
      this.#children.delete(spare);
      spare.kill();
    }
  }

  #childFor(task: Task): Child | undefined {
    const children = [...this.#children];
    const idle = children.find((child) => child.tasks.length === 0);
    if (idle) return idle;
    const { size, line = 1 } = this.#options;
    if (this.#countWorking() < size && children.length < size + MAX_STUCK) return this.#spawn();
    if (!task.quick) return undefined;
    return children
      .filter(({ tasks }) => tasks.length <= line / 2 && tasks[0]?.quick)
      .sort((a, b) => a.tasks.length - b.tasks.length)[0];
  }

  #takeFor(child: Child): Task[] {
    const { size, line = 1 } = this.#options;
    const share = Math.min(line - child.tasks.length, this.#waiting.length / size);
    const tasks = [this.#waiting.shift() as Task];
    while (tasks.length < share && tasks[0]?.quick && this.#waiting.peek()?.quick) {
      tasks.push(this.#waiting.shift() as Task);
    }
    return tasks;
  }

  #countWorking(): number {
    return [...this.#children].filter(({ stuck }) => !stuck).length;
  }

  /** Called once replies have been read, since a child is not to blame for the time that this process was busy. */
  #findStuck(): void {
    for (const child of this.#children) child.stuck = child.busyMs > (child.tasks[0]?.quick ? 5 : 1) * STUCK_MS;
    this.#dispatch();
  }

  #spawn(): Child {
    const child: Child = new Child(this.#options, {
      onFree: () => this.#dispatch(),
      onExit: (unfinished) => {
        this.#children.delete(child);
        for (const task of unfinished.reverse()) this.#waiting.unshift(task);
        this.#dispatch();
      },
    });
    this.#children.add(child);
    return child;
  }
}
