import { Queue } from 'bullmq';
import type { Logger } from 'pino';
import { messageOf } from '../../base/errors.js';
import type { TaskOptions } from '../../pool/child.js';
import type { TransformJob, WorkerConfig } from '../../transform/job.js';
import type { JobData, WorkerRequest } from '../protocol.js';
import { Conversation } from '../redis/conversation.js';
import { KEY_PREFIX, queueName } from '../redis/keys.js';
import { HEARTBEAT_MS } from '../redis/roster.js';
import type { Mail, RedisSession } from '../redis/session.js';
import { type RemoteEnding, RemoteRun } from './remote-run.js';

/** How a job ended, and the name of the worker that had it. */
export type JobEnding = RemoteEnding & { worker?: string };

interface OpenJob {
  job: TransformJob;
  options: TaskOptions;
  heardAt: number;
  /** The first worker to claim a job has it. Should BullMQ hand the job out again, the second is turned away. */
  claim?: { worker: string; name: string; conversation: Conversation; run: RemoteRun };
  resolve(ending: JobEnding): void;
}

/** How much longer than the limit on a transform a job may stay silent. */
const GRACE_MS = 30_000;
const NOTHING = Buffer.alloc(0);

/** The jobs that a service has in BullMQ during one session. Each of them ends, whatever becomes of Redis. */
export class JobQueue {
  readonly #session: RedisSession;
  readonly #config: WorkerConfig;
  readonly #log: Logger;
  readonly #queue: Queue<JobData>;
  readonly #jobs = new Map<string, OpenJob>();
  #count = 0;

  constructor(session: RedisSession, config: WorkerConfig, log: Logger) {
    this.#session = session;
    this.#config = config;
    this.#log = log;
    this.#queue = new Queue<JobData>(queueName(session.self.release), {
      connection: session.redis,
      prefix: KEY_PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    this.#queue.on('error', (error) => session.end(error));
    session.on('mail', (mail, from) => this.#receive(mail, from)).on('heartbeat', () => this.#findLost());
  }

  /** How many transforms the workers of this release run at once. */
  get slots(): number {
    const { peers, self } = this.#session;
    let sum = 0;
    for (const { release, slots = 0 } of peers.values()) if (release === self.release) sum += slots;
    return sum;
  }

  run(job: TransformJob, options: TaskOptions): Promise<JobEnding> {
    const session = this.#session;
    const jobId = `${session.id}-${++this.#count}`;
    this.#queue.add('transform', { service: session.id }, { jobId }).catch((error) => session.end(error));
    return new Promise((resolve) => this.#jobs.set(jobId, { job, options, heardAt: performance.now(), resolve }));
  }

  async close(): Promise<void> {
    for (const id of this.#jobs.keys()) this.#end(id, { status: 'lost' });
    await this.#queue.close().catch(() => {});
  }

  #receive(mail: Mail, from: string): void {
    const open = this.#jobs.get(mail.job);
    if (!open || (open.claim && open.claim.worker !== from)) {
      this.#session.send(from, { job: mail.job, ended: true, bytes: NOTHING });
      return;
    }
    open.heardAt = performance.now();
    try {
      open.claim ??= {
        worker: from,
        name: this.#session.peers.get(from)?.name ?? from,
        conversation: new Conversation((part) => this.#session.send(from, { ...part, job: mail.job })),
        run: new RemoteRun(open.job, open.options, this.#config),
      };
      const { conversation, run } = open.claim;
      const request = conversation.hear(mail);
      const reply = request && run.handle(request.data as WorkerRequest, request.bytes);
      if (reply && 'status' in reply) this.#end(mail.job, reply);
      else if (reply) conversation.say(reply);
    } catch (error) {
      const { file } = open.job;
      this.#log.debug({ file }, '%s is transformed here: %s', file, messageOf(error));
      this.#end(mail.job, { status: 'returned' });
    }
  }

  #findLost(): void {
    const hasWorkers = this.slots > 0;
    for (const [id, { claim, heardAt }] of this.#jobs) {
      const silentMs = performance.now() - heardAt;
      // A new worker may be heard before it is seen in the roster.
      const isAlive = claim ? this.#session.peers.has(claim.worker) || silentMs < HEARTBEAT_MS : hasWorkers;
      if (!isAlive || silentMs > this.#config.limits.transformMs + GRACE_MS) this.#end(id, { status: 'lost' });
    }
  }

  #end(id: string, ending: RemoteEnding): void {
    const { claim, resolve } = this.#jobs.get(id) as OpenJob;
    this.#jobs.delete(id);
    const isConnected = !this.#session.signal.aborted;
    if (isConnected && claim) this.#session.send(claim.worker, { job: id, ended: true, bytes: NOTHING });
    // A job that stays behind is harmless: the worker that takes it is turned away.
    if (isConnected && ending.status === 'lost') this.#queue.remove(id).catch(() => {});
    resolve({ ...ending, worker: isConnected ? claim?.name : undefined });
  }
}
