import { causeOf } from '../../base/errors.js';
import { applyPending } from '../../store/apply-pending.js';
import type { DropEvent, PipelineContext } from '../context.js';

/** What one transaction changed in the catalog, and the library has yet to follow. */
export interface Changes {
  /** Library paths that are to be written or removed. */
  paths: Set<string>;
  books: string[];
  /** `seen` is when the drop was noticed, in microseconds. */
  drops: (Omit<DropEvent, 'seconds'> & { seen?: number })[];
}

const MOST_REPORTED = 20;

/** Moves the files of committed changes into the library. A move that fails is a problem, and stays pending. */
export class Publisher {
  /** Some committed changes could not be made in the library. */
  stuck = false;
  readonly #context: PipelineContext;
  readonly #begun = new WeakMap<Changes, Promise<void>>();

  constructor(context: PipelineContext) {
    this.#context = context;
  }

  /** All the drops of a batch ask for this, and it is done once. */
  publish(changes: Changes): Promise<void> {
    const publishing = this.#begun.get(changes) ?? this.#publishNow(changes);
    this.#begun.set(changes, publishing);
    return publishing;
  }

  /** Makes every change that is pending, also those that failed before or that a dead process left. */
  async publishPending(): Promise<void> {
    this.#report(await this.#apply());
  }

  async #publishNow({ paths, drops }: Changes): Promise<void> {
    const failures = paths.size > 0 ? await this.#apply(paths) : new Map();
    if (failures.size > 0 && !this.stuck) this.#report(failures);
    for (const { file, status, seen } of drops) {
      const seconds = seen === undefined ? undefined : Math.max(0, Date.now() / 1000 - seen / 1e6);
      this.#context.events.emit('drop', { file, status, seconds });
    }
  }

  #apply(paths?: Set<string>): Promise<Map<string, unknown>> {
    return applyPending(this.#context.store, paths).catch((error) => new Map([['', error]]));
  }

  #report(failures: Map<string, unknown>): void {
    this.stuck = failures.size > 0;
    this.#context.serviceProblems.set(
      'library',
      [...failures].slice(0, MOST_REPORTED).map(([path, error]) => ({
        file: `/${path}`,
        severity: 'error',
        code: 'write-failed',
        message: `cannot change this file in the library: ${causeOf(error)}; the change is kept and tried again`,
      })),
    );
  }
}
