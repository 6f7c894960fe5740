import type { Logger } from 'pino';
import { sizeIn, stampAt } from '../../base/fs/stamp.js';
import { MEGABYTE } from '../../base/limits.js';
import { Queue } from '../../base/queue.js';
import { isXmlName } from '../../formats/extensions.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import type { TaskOptions } from '../../pool/child.js';
import { MAX_STUCK, PoolClosedError, type TaskPool } from '../../pool/process-pool.js';
import type { TransformJob, TransformResult, WorkerConfig } from '../../transform/job.js';
import { RedisAddress } from '../redis/address.js';
import type { RedisSession } from '../redis/session.js';
import { stayConnected } from '../redis/stay-connected.js';
import { type JobEnding, JobQueue } from './job-queue.js';
import { RemoteProblems, type SetProblems } from './remote-problems.js';

export interface SpreadOptions {
  url: string;
  config: WorkerConfig;
  local: TaskPool<TransformJob, TransformResult>;
  /** The local pool's size and line. */
  size: number;
  line: number;
  /** The local pool gets only what no worker can do. */
  remoteOnly: boolean;
  log: Logger;
  setProblems: SetProblems;
}

interface Waiting {
  job: TransformJob;
  options: TaskOptions;
  /** A worker that had it has gone away. */
  wasLost?: boolean;
  resolve(result: Promise<TransformResult> | TransformResult): void;
}

const MOST_JOBS = 256;
/** Of the drops in those jobs, which the service may have to hold in memory. */
const MOST_BYTES = 128 * MEGABYTE;
/** One job runs, and the next waits in Redis. */
const JOBS_A_SLOT = 2;

/** Spreads transforms over the workers and the local pool. What a worker does not bring to a good end is done again. */
export class SpreadPool implements TaskPool<TransformJob, TransformResult> {
  readonly #options: SpreadOptions;
  readonly #problems: RemoteProblems;
  readonly #waiting = new Queue<Waiting>();
  /** The ids of the stylesheets whose latest run read a parent. */
  readonly #parentReaders = new Set<string>();
  readonly #stop = new AbortController();
  readonly #disconnected: Promise<void>;
  #jobs: JobQueue | undefined;
  /** Until the first try at Redis has ended, it is not known where work should go. */
  #hasTried = false;
  readonly #remote = { jobs: 0, bytes: 0 };
  /** A quick task counts 1, and any other as a whole line of them. */
  #localLoad = 0;

  constructor(options: SpreadOptions) {
    const address = new RedisAddress(options.url);
    this.#options = options;
    this.#problems = new RemoteProblems(address, options.setProblems);
    this.#disconnected = stayConnected({
      address,
      role: 'service',
      signal: this.#stop.signal,
      onSession: (session) => this.#begin(session),
      onFailure: (cause) => {
        this.#problems.redisFailed(cause);
        this.#use(undefined);
      },
    });
  }

  get idle(): boolean {
    return this.#waiting.length === 0 && this.#remote.jobs === 0 && this.#options.local.idle;
  }

  run(job: TransformJob, options: TaskOptions): Promise<TransformResult> {
    const { local, remoteOnly } = this.#options;
    // For one drop that someone waits for, an idle child is quicker than the way through Redis.
    if (this.#staysLocal(job) || (options.urgent && !remoteOnly && local.idle)) return this.#runLocally(job, options);
    return new Promise((resolve) => {
      this.#waiting[options.urgent ? 'unshift' : 'push']({ job, options, resolve });
      this.#dispatch();
    });
  }

  warm(): void {
    if (!this.#options.remoteOnly) this.#options.local.warm();
  }

  async close(): Promise<void> {
    this.#stop.abort();
    this.#dispatch();
    await Promise.all([this.#options.local.close(), this.#disconnected]);
  }

  #begin(session: RedisSession): () => Promise<void> {
    const jobs = new JobQueue(session, this.#options.config, this.#options.log);
    const update = (): void => {
      this.#problems.connected(session);
      this.#use(jobs);
    };
    session.on('heartbeat', update);
    update();
    return () => jobs.close();
  }

  #use(jobs: JobQueue | undefined): void {
    this.#jobs = jobs;
    this.#hasTried = true;
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#stop.signal.aborted && this.#waiting.length > 0) {
      this.#waiting.shift()?.resolve(Promise.reject(new PoolClosedError('Catchword is shutting down')));
    }
    if (!this.#hasTried) return;
    const { size, line, remoteOnly } = this.#options;
    const slots = this.#jobs?.slots ?? 0;
    // The local pool is kept short of work, so that a worker that comes finds some. With no worker, it gets enough to
    // go on beside transforms that are stuck.
    const localRoom = line * (slots === 0 ? size + MAX_STUCK : remoteOnly ? 0 : size);
    for (let next = this.#waiting.peek(); next; next = this.#waiting.peek()) {
      const { job, options, resolve } = next;
      const staysLocal = this.#staysLocal(job);
      const hasRoom = this.#remote.jobs < Math.min(slots * JOBS_A_SLOT, MOST_JOBS) && this.#remote.bytes < MOST_BYTES;
      if (this.#jobs && hasRoom && !staysLocal) void this.#runRemotely(this.#jobs, next);
      else if (staysLocal || this.#localLoad < localRoom) resolve(this.#runLocally(job, options));
      else return;
      this.#waiting.shift();
    }
  }

  /** An asset is only copied, and an upload's trial is of a file that is not in the inbox. */
  #staysLocal({ file, trial, options: { stylesheet } }: TransformJob): boolean {
    return !isXmlName(file) || trial !== undefined || (!!stylesheet && this.#parentReaders.has(stylesheet.id));
  }

  async #runRemotely(jobs: JobQueue, waiting: Waiting): Promise<void> {
    const { job, options } = waiting;
    const bytes = sizeIn(stampAt(locateDrop(this.#options.config, job.file))) || 0;
    this.#remote.jobs++;
    this.#remote.bytes += bytes;
    const ending = await jobs.run(job, options);
    this.#remote.jobs--;
    this.#remote.bytes -= bytes;
    this.#settle(waiting, ending);
    this.#dispatch();
  }

  #settle(waiting: Waiting, ending: JobEnding): void {
    const { job, options, wasLost, resolve } = waiting;
    const blame = (fault: string): unknown =>
      ending.worker && !this.#stop.signal.aborted && this.#problems.workerFailed(ending.worker, fault);
    if (ending.status === 'done') resolve(ending.result);
    else if (ending.status === 'lost') {
      blame('it stopped answering');
      // The drop may be what kills the workers.
      if (wasLost) resolve(this.#runLocally(job, options));
      else this.#waiting.unshift({ ...waiting, wasLost: true });
    } else {
      const blameIfSound = (result: TransformResult): TransformResult => {
        if (ending.fault !== undefined && !result.failure) blame(ending.fault);
        return result;
      };
      resolve(this.#runLocally(job, options).then(blameIfSound));
    }
  }

  async #runLocally(job: TransformJob, options: TaskOptions): Promise<TransformResult> {
    const load = options.quick ? 1 : this.#options.line;
    const id = job.options.stylesheet?.id;
    this.#localLoad += load;
    try {
      const result = await this.#options.local.run(job, options);
      if (id && result.parents.length > 0) this.#parentReaders.add(id);
      else if (id && result.success && isXmlName(job.file)) this.#parentReaders.delete(id);
      return result;
    } finally {
      this.#localLoad -= load;
      queueMicrotask(() => this.#dispatch());
    }
  }
}
