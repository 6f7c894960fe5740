import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Limits, MEGABYTE } from '../base/limits.js';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { ProblemError } from '../base/problem.js';
import { CHANNEL, encodeFrame, FrameReader, OUT_OF_MEMORY, type ToChild, type ToParent } from './frames.js';

export interface ChildOptions {
  /** The module that calls `serveTasks`, as a path under `dist`. */
  module: string;
  setup: unknown;
  limits: Pick<Limits, 'transformMs' | 'memoryMb'>;
}

export interface TaskOptions {
  /** The file that a problem names, should the task pass a limit or kill its process. */
  file: string;
  /** Known to end soon, so that other tasks may queue behind it in one child. */
  quick?: boolean;
  /** Goes ahead of the tasks that are waiting. */
  urgent?: boolean;
  /** May give a promise. The wait counts towards the task's time. */
  answer?(question: never): unknown;
}

export interface Task extends TaskOptions {
  input: unknown;
  /** Was running when a child died. */
  crashedBefore: boolean;
  resolve(output: never): void;
  reject(error: Error): void;
}

interface ChildEvents {
  onFree(): void;
  /** Gives back the tasks to retry in another child. */
  onExit(unfinished: Task[]): void;
}

/** What Node itself takes, beside the memory that a transform is allowed. */
const RUNTIME_MB = 96;

/** One child process and the tasks assigned to it, with the limits enforced. */
export class Child {
  readonly tasks: Task[] = [];
  readonly exited: Promise<void>;
  /** Set by the pool, and cleared by any progress. */
  stuck = false;
  readonly #process: ChildProcess;
  readonly #channel: Socket;
  readonly #limits: ChildOptions['limits'];
  readonly #deadline: NodeJS.Timeout;
  /** When the first task began, or the last one ended. */
  #since: number = performance.now();
  #ready = false;
  #timedOut = false;
  #lastWords = '';

  constructor({ module, setup, limits }: ChildOptions, events: ChildEvents) {
    this.#limits = limits;
    this.#process = spawnConfined(module, limits.memoryMb);
    this.#channel = this.#process.stdio[CHANNEL] as Socket;
    // A reply may be waiting unread after this process was paused, so input is polled once more before timing out.
    this.#deadline = setTimeout(() => setImmediate(() => this.#enforceDeadline()), limits.transformMs).unref();

    const reader = new FrameReader<ToParent>();
    this.#channel.setEncoding('utf8').on('data', (chunk: string) => {
      for (const frame of reader.read(chunk)) this.#receive(frame);
      events.onFree();
    });
    const remember = (words: string | Error): void => {
      this.#lastWords = `${this.#lastWords}${words}`.slice(0, 16_000);
    };
    this.#process.stderr?.setEncoding('utf8').on('data', remember);
    this.#process.on('error', remember);
    // A broken pipe means that the child has died, which `close` reports.
    this.#channel.on('error', () => {});
    this.exited = new Promise((resolve) => {
      this.#process.once('close', (code, signal) => {
        clearTimeout(this.#deadline);
        events.onExit(this.#blame(signal ?? `status ${code}`));
        resolve();
      });
    });
    this.#send([{ type: 'setup', setup }]);
  }

  /** How long it has been at its present task. Starting up does not count. */
  get busyMs(): number {
    return this.#ready && this.tasks.length > 0 ? performance.now() - this.#since : 0;
  }

  give(tasks: Task[]): void {
    if (this.tasks.length === 0) this.#restartClock();
    this.tasks.push(...tasks);
    this.#send(tasks.map(({ input }) => ({ type: 'task', input })));
  }

  kill(): void {
    this.#process.kill('SIGKILL');
  }

  #send(frames: ToChild[]): void {
    this.#channel.write(frames.map(encodeFrame).join(''));
  }

  #receive(frame: ToParent): void {
    if (frame.type === 'question') {
      void this.#answer(this.tasks[frame.task], frame.question).then((answer) => this.#send([answer]));
      return;
    }
    this.#restartClock();
    if (frame.type === 'ready') this.#ready = true;
    else if (frame.type === 'done') this.tasks.shift()?.resolve(frame.output as never);
    else if (!frame.problem) this.tasks.shift()?.reject(new Error(frame.message));
    else this.tasks.shift()?.reject(new ProblemError(frame.problem.code, frame.message, frame.problem));
  }

  async #answer(task: Task | undefined, question: unknown): Promise<ToChild> {
    try {
      return { type: 'answer', answer: await task?.answer?.(question as never) };
    } catch (error) {
      return { type: 'answer', failure: String(error) };
    }
  }

  #restartClock(): void {
    this.#since = performance.now();
    this.stuck = false;
    this.#deadline.refresh();
  }

  #enforceDeadline(): void {
    if (this.tasks.length === 0) return;
    if (this.busyMs < this.#limits.transformMs) {
      this.#deadline.refresh();
      return;
    }
    this.#timedOut = true;
    this.kill();
  }

  /** Fails the running task if it is the likely cause of the exit. Returns the tasks to retry in another child. */
  #blame(how: string): Task[] {
    const tasks = this.tasks.splice(0);
    const [task] = tasks;
    // Unsent replies may be lost, so it is not known which queued task was running. Each is retried alone.
    if (!task || tasks.length > 1) return tasks.map((each) => ({ ...each, quick: false }));
    const problem = this.#problemFor(task, how);
    if (!problem) return [{ ...task, quick: false, crashedBefore: true }];
    task.reject(new ProblemError(problem.code, problem.message, { file: task.file }));
    return [];
  }

  #problemFor(task: Task, how: string): { code: string; message: string } | undefined {
    const { transformMs, memoryMb } = this.#limits;
    if (this.#timedOut) {
      const message = `the transform ran past the limit of ${transformMs / 1000} s; look for a loop in the stylesheet, or raise --transform-timeout`;
      return { code: 'transform-timeout', message };
    }
    if (this.#lastWords.includes(OUT_OF_MEMORY)) {
      const message = `the transform needed more than the memory limit of ${memoryMb} MB; look for runaway growth in the stylesheet, or raise --transform-memory`;
      return { code: 'transform-memory', message };
    }
    if (!task.crashedBefore) return undefined;
    const cause = /^.*error.*$/im.exec(this.#lastWords)?.[0].trim() ?? how;
    return { code: 'transform-crashed', message: `the process that transformed this file died twice (${cause})` };
  }
}

function spawnConfined(module: string, memoryMb: number): ChildProcess {
  const dist = join(PACKAGE_ROOT, 'dist');
  const args = [
    // Without this flag `ixsl:eval` runs JavaScript. Threads do not accept it, hence processes.
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${memoryMb}`,
    // As in Node 20. The default of Node 24 costs 110 MB more a child, and is hardly faster.
    '--max-semi-space-size=16',
    // A child would grow to these sizes in its first seconds anyway, by way of many collections.
    '--min-semi-space-size=16',
    `--initial-old-space-size=${Math.min(memoryMb >> 1, 64)}`,
    // XSLT 1.0 loops by recursion. A main thread has 8 MB of stack, except on Windows.
    ...(process.platform === 'win32' ? [] : ['--stack-size=7000']),
    `--import=${pathToFileURL(join(dist, 'pool/watchdog.js'))}`,
    join(dist, module),
  ];
  const env = {
    TZ: process.env.TZ,
    WATCHDOG_PARENT: String(process.pid),
    WATCHDOG_BYTES: String((memoryMb + RUNTIME_MB) * MEGABYTE),
  };
  return spawn(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
}
