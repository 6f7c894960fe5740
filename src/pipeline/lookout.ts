import { faultInPath } from '../base/confine.js';
import { causeOf } from '../base/errors.js';
import { NO_FILE, stampAt } from '../base/stamp.js';
import { locate } from '../inbox/locate.js';
import { type InboxWatcher, watchInbox } from '../inbox/watch-inbox.js';
import { findDrop } from '../library/drops.js';
import type { DropQueue } from './drop-queue.js';
import { identifyInbox } from './inbox-trust.js';
import { reportFailure } from './report-failure.js';
import { type Find, surveyInbox } from './survey-inbox.js';
import type { Works } from './works.js';

/** A change this old, which a sweep is the first to see, had its event lost. */
const EVENT_DUE_MS = 2000;

/** Turns the watcher's hints into tickets, and keeps the watcher alive. */
export class Lookout {
  /** Hints since the last sweep. The system drops events in a burst. */
  hints = 0;
  readonly #works: Works;
  readonly #queue: DropQueue;
  readonly #askForSweep: () => void;
  /** Folders that are being surveyed, with the hints that wait for that. */
  readonly #surveys = new Map<string, Set<string>>();
  #watcher: InboxWatcher | undefined;
  #identity: string | undefined;
  #watchingSince = 0;
  #broken = false;
  #deaf = false;

  constructor(works: Works, queue: DropQueue, askForSweep: () => void) {
    this.#works = works;
    this.#queue = queue;
    this.#askForSweep = askForSweep;
  }

  /** False where the sweep is all there is. */
  get hearing(): boolean {
    return this.#watcher !== undefined && !this.#broken && !this.#deaf;
  }

  get busy(): boolean {
    return this.#surveys.size > 0;
  }

  /** The inbox has gone, come back or been swapped since the watcher was put on it. */
  get lostInbox(): boolean {
    return identifyInbox(this.#works.settings.inbox) !== this.#identity;
  }

  /** Starts the watcher, or starts it again where it has failed. */
  async watch(): Promise<void> {
    const { settings, log, signal } = this.#works;
    if (this.#watcher && !this.#broken && !this.lostInbox) return;
    await this.close();
    const wasBroken = this.#broken;
    this.#identity = identifyInbox(settings.inbox);
    this.#broken = false;
    if (!this.#identity || signal.aborted) return;
    this.#watcher = await watchInbox(settings.inbox, {
      onFile: (file) => this.#hint(file),
      onNewFolder: (folder) => void this.#surveyFolder(folder),
      onError: (error) => {
        if (!this.#broken && !wasBroken)
          log.warn('cannot watch the inbox, so sweeps find its changes: %s', causeOf(error));
        this.#broken = true;
      },
    });
    this.#watchingSince = Date.now();
  }

  /** Queues what a survey found. */
  take(finds: Find[]): void {
    const wasMissed = ({ file, changedAt = 0 }: Find): boolean =>
      changedAt > this.#watchingSince && changedAt < Date.now() - EVENT_DUE_MS && this.#isNews(file);
    if (this.#watcher && this.#surveys.size === 0 && finds.some(wasMissed)) this.#broken = this.#deaf = true;
    this.#queue.addAll(finds);
  }

  /** Keeps back the hints for a folder until `survey` has queued its files, which are then in the order of mtime. */
  async whileSurveying<Result>(folder: string, survey: (done: () => void) => Promise<Result>): Promise<Result> {
    const waiting = new Set<string>();
    this.#surveys.set(folder, waiting);
    const done = (): void => {
      if (this.#surveys.get(folder) !== waiting) return;
      this.#surveys.delete(folder);
      for (const hint of waiting) hint.endsWith('/') ? void this.#surveyFolder(hint.slice(0, -1)) : this.#hint(hint);
    };
    return survey(done).finally(done);
  }

  async close(): Promise<void> {
    const watcher = this.#watcher;
    this.#watcher = undefined;
    await watcher?.close();
  }

  #isNews(file: string): boolean {
    return !this.#queue.has(file) && this.#works.recipes.for(file) !== undefined;
  }

  #hint(file: string): void {
    this.#deaf = false;
    this.hints++;
    if (this.#isKeptBack(file)) return;
    try {
      const stamp = stampAt(locate(this.#works.settings.inbox, file));
      // Only a sweep takes a file for deleted, or reports a name.
      if (faultInPath(file) || file.includes('\ufffd')) this.#askForSweep();
      else if (stamp !== NO_FILE) this.#queue.add(file, stamp, { urgent: true });
      else if (findDrop(this.#works.library.catalog, file)) this.#askForSweep();
    } catch (error) {
      reportFailure(this.#works, error, file);
    }
  }

  async #surveyFolder(folder: string): Promise<void> {
    if (this.#isKeptBack(`${folder}/`)) return;
    if (folder === '' || faultInPath(folder)) return this.#askForSweep();
    await this.whileSurveying(folder, async () => {
      const { finds, problems } = await surveyInbox(this.#works, folder);
      this.take(finds);
      if (problems.length > 0) this.#askForSweep();
    }).catch((error) => reportFailure(this.#works, error, folder));
  }

  #isKeptBack(hint: string): boolean {
    for (const [folder, waiting] of this.#surveys) {
      if (folder === '' || hint.startsWith(`${folder}/`)) return waiting.add(hint).size > 0;
    }
    return false;
  }
}
