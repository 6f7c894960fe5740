import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { causeOf } from '../../base/errors.js';
import { OnDemandPool } from '../../pool/on-demand-pool.js';
import type { TransformResult } from '../../transform/job.js';
import type { ReadAnswer, RemoteRead, RemoteTask } from '../protocol.js';
import type { ChildTask } from './child.js';
import { FileCache } from './file-cache.js';
import { JobEndedError, type ServiceCalls } from './service-calls.js';
import { makeWorkFolder } from './work-folder.js';

const IDLE_MS = 60_000;

/** Runs a worker's jobs in confined children. Its cache and its children outlast a session. */
export class JobRunner {
  readonly #slots: number;
  readonly #log: Logger;
  readonly #folder: string = makeWorkFolder();
  readonly #cache = new FileCache(join(this.#folder, 'cache'));
  /** A child is started with its limits and time zone, which are those of the job's service. */
  readonly #pools = new Map<string, OnDemandPool<ChildTask, TransformResult>>();
  #count = 0;

  constructor(slots: number, log: Logger) {
    this.#slots = slots;
    this.#log = log;
  }

  /** Resolves when the service wants no more of the job. */
  async run(service: ServiceCalls): Promise<void> {
    const folder = join(this.#folder, `job-${++this.#count}`);
    try {
      await this.#transform(service, folder);
    } catch (error) {
      if (error instanceof JobEndedError || service.hasEnded) return;
      this.#log.warn('a job goes back to its service: %s', causeOf(error));
      await service.call({ type: 'failed', reason: causeOf(error) }).catch(() => {});
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#pools.values()].map((pool) => pool.close()));
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #transform(service: ServiceCalls, folder: string): Promise<void> {
    const pathOf = (hash: string): Promise<string> =>
      this.#cache.pathOf(hash, async () => (await service.call({ type: 'fetch', hash })).bytes);
    const answer = async (read: RemoteRead): Promise<ReadAnswer> => {
      const { data } = await service.call<ReadAnswer>({ type: 'read', read });
      return { ...data, file: data.file && (await pathOf(data.file)) };
    };
    const { data: task } = await service.call<RemoteTask>({ type: 'claim' });
    const { file } = task.job;
    const stylesheet = task.stylesheet && (await pathOf(task.stylesheet));
    const input = { ...task, stylesheet, drop: await pathOf(task.drop), folder };
    const result = await this.#poolFor(task).run(input, { file, answer });

    const staged = result.success?.locations.flatMap((one) => ('staged' in one ? one.staged : [])) ?? [];
    const outputs = staged.map((path) => readFileSync(join(folder, path)));
    if (!result.failure) this.#log.info({ file }, 'transformed %s', file);
    await service.call({ type: 'done', result, sizes: outputs.map(({ length }) => length) }, Buffer.concat(outputs));
  }

  #poolFor({ limits, timeZone }: RemoteTask): OnDemandPool<ChildTask, TransformResult> {
    const key = JSON.stringify([limits.transformMs, limits.memoryMb, timeZone]);
    const options = { module: 'remote/worker/child.js', setup: { timeZone }, limits, size: this.#slots };
    const pool = this.#pools.get(key) ?? new OnDemandPool(options, IDLE_MS);
    this.#pools.set(key, pool);
    return pool;
  }
}
