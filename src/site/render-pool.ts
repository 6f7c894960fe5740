import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { stampAt } from '../base/fs/stamp.js';
import { hashOf } from '../base/hash.js';
import { MEGABYTE } from '../base/limits.js';
import { VERSION } from '../base/package-root.js';
import { describeProblem, type Problem, ProblemError } from '../base/problem.js';
import type { PipelineContext } from '../pipeline/context.js';
import { UserStylesheet } from '../pipeline/rules/user-stylesheet.js';
import { OnDemandPool } from '../pool/on-demand-pool.js';
import { workerConfig } from '../transform/job.js';
import { INDEX_FILE } from '../xslt/built-ins.js';
import type { CompiledStylesheet } from '../xslt/stylesheet.js';
import type { Rendering, RenderJob, RenderTask, Tasks } from './render/render-task.js';
import type { RenderCache } from './render-cache.js';

const IDLE_MS = 600_000;
/** The cause of a failure may lie in a file that nothing watches. */
const RETRY_MS = 30_000;

/** Runs the reader stylesheets in processes of their own, and caches the results. */
export class RenderPool {
  readonly #context: PipelineContext;
  readonly #pool: OnDemandPool<RenderTask, unknown>;
  readonly #cache: RenderCache | undefined;
  readonly #own: UserStylesheet | undefined;
  readonly #release: string = VERSION + hashOf(readFileSync(INDEX_FILE));
  readonly #running = new Map<string, Promise<Rendering>>();
  readonly #warnings = new LRUCache<string, Problem[]>({ max: 100 });
  readonly #kept = new LRUCache<string, { key: string; rendering: Rendering }>({
    maxSize: 48 * MEGABYTE,
    sizeCalculation: (kept) => JSON.stringify(kept).length + 500,
  });

  constructor(context: PipelineContext, stylesheet: string | undefined, cache?: RenderCache) {
    const { limits, workers, sweepMs } = context.settings;
    this.#context = context;
    this.#cache = cache;
    const options = { module: 'site/render/worker.js', setup: workerConfig(context.settings), limits };
    this.#pool = new OnDemandPool({ ...options, size: Math.min(workers, 2) }, IDLE_MS);
    if (stylesheet === undefined) return;
    this.#own = new UserStylesheet(stylesheet, context);
    void this.stylesheet();
    setInterval(() => context.signal.aborted || this.stylesheet(), sweepMs).unref();
  }

  async edition(): Promise<string> {
    return `${this.#release} ${(await this.stylesheet())?.id}`;
  }

  /** A document that cannot be rendered gives its bare text, and says why. */
  async render(job: Omit<RenderJob, 'stylesheet'>, urgent: boolean): Promise<Rendering> {
    const { document, place } = job;
    const stylesheet = await this.stylesheet();
    const { path, file, stamp, filters } = document;
    const key = hashOf(
      JSON.stringify([path, file, stamp, place, filters, stylesheet && [stylesheet.id, job.fragments]]),
    );
    const kept = this.#kept.get(`${place.master}\n${path}`);
    if (kept?.key === key && kept.rendering.stamps.every(([at, was]) => stampAt(at) === was)) return kept.rendering;

    const running = this.#running.get(key) ?? this.#renderAnew({ ...job, stylesheet }, urgent, key);
    this.#running.set(key, running);
    return running.finally(() => this.#running.delete(key));
  }

  perform<Kind extends keyof Tasks>(
    kind: Kind,
    input: Tasks[Kind]['input'],
    file: string,
    urgent: boolean,
  ): Promise<Tasks[Kind]['output']> {
    const task = { kind, input } as RenderTask;
    const run = (): Promise<unknown> => this.#pool.run(task, { file: `/${file}`, urgent });
    const output = this.#cache?.through(
      task,
      this.#release + JSON.stringify(workerConfig(this.#context.settings)),
      run,
    );
    return (output ?? run()) as Promise<Tasks[Kind]['output']>;
  }

  /** Starts a process ahead of the first chapter. */
  warm(): void {
    this.#pool.warm();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #renderAnew(job: RenderJob, urgent: boolean, key: string): Promise<Rendering> {
    const { document, place } = job;
    const { path } = document;
    const rendering = await this.perform('render', job, path, urgent).catch(async (error) => {
      if (!(error instanceof ProblemError)) throw error;
      const failure = describeProblem(error.problem);
      this.#context.log.warn({ file: document.file, code: error.problem.code }, 'cannot render %s', failure);
      return { ...(await this.perform('bare', document, path, urgent)), failure };
    });
    this.#report(`${place.master}\n${path}`, rendering.warnings ?? []);
    this.#kept.set(`${place.master}\n${path}`, { key, rendering }, { ttl: rendering.failure ? RETRY_MS : 0 });
    return rendering;
  }

  /** A page's warnings stand until it is rendered without them, or the stylesheet changes. */
  #report(page: string, warnings: Problem[]): void {
    if (warnings.length > 0) this.#warnings.set(page, warnings);
    else if (!this.#warnings.delete(page)) return;
    this.#context.serviceProblems.set('pages', [...this.#warnings.values()].flat());
  }

  /** The user's as it is on disk, or else its last good version. */
  async stylesheet(): Promise<CompiledStylesheet | undefined> {
    if (!this.#own) return undefined;
    const before = this.#own.current?.id;
    await this.#own.refresh();
    if (this.#own.current?.id !== before) for (const page of [...this.#warnings.keys()]) this.#report(page, []);
    this.#context.serviceProblems.set('reader', this.#own.problem ? [this.#own.problem] : []);
    return this.#own.current;
  }
}
