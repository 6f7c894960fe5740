import { Turns } from '../base/turns.js';
import type { Committer } from './committer.js';
import type { DropQueue } from './drop-queue.js';
import { Lookout } from './lookout.js';
import { Lookups } from './lookups.js';
import type { ParentWriter } from './parent-writer.js';
import { reportFailure } from './report-failure.js';
import type { Find } from './survey-inbox.js';
import { sweepInbox } from './sweep-inbox.js';
import { sweepLibrary } from './sweep-library.js';
import type { Works } from './works.js';

export interface SweepRequest {
  /** Takes an inbox that looks vanished at its word. */
  force?: boolean;
  /** Compares the bytes of every document in the library. */
  distrust?: boolean;
  /** Leaves the library out. */
  inboxOnly?: boolean;
}

// Files are deleted one by one, and an inbox that is being removed must be seen to be missing, not emptying.
const QUIET_MS = 100;
const LONGEST_WAIT_MS = 3000;

/** Runs sweeps, one at a time: the inbox and the library are compared with the catalog, and trusted over any event. */
export class Sweeper {
  readonly lookout: Lookout;
  readonly lookups: Lookups;
  /** When the last sweep of both folders ended. */
  sweptAt = 0;
  readonly #works: Works;
  readonly #queue: DropQueue;
  readonly #committer: Committer;
  readonly #parents: ParentWriter;
  readonly #turns = new Turns();
  /** Sweeps that have not begun, and so can be shared, by their request. */
  readonly #next = new Map<string, Promise<void>>();
  #firstSight = true;
  #asked = 0;
  #soon: { timer: NodeJS.Timeout; since: number } | undefined;

  constructor(works: Works, queue: DropQueue, committer: Committer, parents: ParentWriter) {
    this.#works = works;
    this.#queue = queue;
    this.#committer = committer;
    this.#parents = parents;
    this.lookout = new Lookout(works, queue, () => this.soon());
    this.lookups = new Lookups(works.library.catalog, committer);
  }

  /** Something was seen that a sweep has yet to deal with. A routine sweep does not count. */
  get busy(): boolean {
    return this.#asked > 0 || this.#soon !== undefined || this.lookout.busy;
  }

  /** Resolves once what it finds is queued, and what is gone is unpublished. A failure becomes a problem. */
  async sweep(request: SweepRequest = {}): Promise<void> {
    this.#asked++;
    await this.routine(request);
    this.#asked--;
  }

  routine(request: SweepRequest = {}): Promise<void> {
    const key = JSON.stringify(request);
    const sweep =
      this.#next.get(key) ??
      this.#turns.take([''], async () => {
        this.#next.delete(key);
        await this.#sweepNow(request).catch((error) => reportFailure(this.#works, error));
        if (!request.inboxOnly) this.sweptAt = Date.now();
      });
    this.#next.set(key, sweep);
    return sweep;
  }

  /** Sweeps the inbox once it has been quiet for a moment. */
  soon(): void {
    if (this.#soon) {
      if (Date.now() - this.#soon.since < LONGEST_WAIT_MS) this.#soon.timer.refresh();
      return;
    }
    const timer = setTimeout(() => {
      this.#soon = undefined;
      void this.sweep({ inboxOnly: true });
    }, QUIET_MS);
    this.#soon = { timer, since: Date.now() };
  }

  async close(): Promise<void> {
    clearTimeout(this.#soon?.timer);
    await this.#turns.take([''], () => this.lookout.close());
  }

  async #sweepNow({ force = false, distrust = false, inboxOnly }: SweepRequest): Promise<void> {
    const { lookout } = this;
    const { signal, troubles, watching } = this.#works;
    signal.throwIfAborted();
    let found = 0;
    const sweep = async (onQueued?: () => void): Promise<void> => {
      if (watching && (!inboxOnly || lookout.lostInbox)) await lookout.watch();
      const unknown = inboxOnly ? [] : await sweepLibrary(this.#works, this.#committer, distrust);
      const take = (finds: Find[]): void => {
        found += finds.length;
        lookout.take(finds);
        onQueued?.();
      };
      lookout.hints = 0;
      const firstSight = this.#firstSight;
      this.#firstSight = !(await sweepInbox(this.#works, this.#queue, this.#committer, { firstSight, force, take }));
      if (inboxOnly) return;
      await this.lookups.check();
      await this.#parents.adopt(unknown);
      await this.#parents.pollAll();
    };
    // What changed while no one was watching arrived before any event.
    await (this.#firstSight ? lookout.whileSurveying('', sweep) : sweep());
    if (found === 0) for (const scope of ['catalog', 'fault']) troubles.clear(scope);
  }
}
