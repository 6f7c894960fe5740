import { causeOf } from '../../base/errors.js';
import { faultInPath } from '../../base/fs/confine.js';
import { identifyFolder } from '../../base/fs/folder-identity.js';
import { NO_FILE, stampAt } from '../../base/fs/stamp.js';
import { findDrop } from '../../catalog/tables/drops.js';
import { faultInInbox } from '../../inbox/inbox-folder.js';
import { locate } from '../../inbox/locate.js';
import { type InboxWatcher, watchInbox } from '../../inbox/watch/watch-inbox.js';
import { WatchedLinks } from '../../inbox/watch/watched-links.js';
import type { PipelineContext } from '../context.js';
import type { DropQueue } from '../queue/drop-queue.js';
import { reportFailure } from '../status/report-failure.js';
import { type FoundFile, scanInbox } from './scan-inbox.js';

/** A change this old, which a sweep is the first to see, had its event lost. */
const EVENT_DUE_MS = 2000;
const LINK_CHECK_MS = 500;

/** Queues the files that the system's events name, and starts the watching again when it fails. */
export class Watcher {
  /** Events since the last sweep. The system loses some in a burst. */
  eventCount = 0;
  readonly #context: PipelineContext;
  readonly #queue: DropQueue;
  readonly #askForSweep: (cause?: 'deletion') => void;
  /** Folders that are being scanned, with the events that wait for that. */
  readonly #scans = new Map<string, Set<string>>();
  #watcher: InboxWatcher | undefined;
  #identity: string | undefined;
  #links: WatchedLinks | undefined;
  #linkCheck: NodeJS.Timeout | undefined;
  #watchingSince = 0;
  #broken = false;
  #missingEvents = false;

  constructor(context: PipelineContext, queue: DropQueue, askForSweep: (cause?: 'deletion') => void) {
    this.#context = context;
    this.#queue = queue;
    this.#askForSweep = askForSweep;
  }

  /** False where the sweep is all there is. */
  get receivingEvents(): boolean {
    return this.#watcher !== undefined && !this.#broken && !this.#missingEvents;
  }

  get busy(): boolean {
    return this.#scans.size > 0;
  }

  /** The inbox has gone, come back or been swapped, or a link was repointed, since the watcher was put on it. */
  get lostInbox(): boolean {
    return identifyFolder(this.#context.settings.inbox) !== this.#identity || this.#links?.outdated === true;
  }

  /** Starts the watcher, or starts it again where it has failed. */
  async watch(): Promise<void> {
    const { settings, log, signal } = this.#context;
    if (this.#watcher && !this.#broken && !this.lostInbox) return;
    await this.close();
    const wasBroken = this.#broken;
    this.#identity = identifyFolder(settings.inbox);
    this.#broken = false;
    if (signal.aborted) return;
    const links = new WatchedLinks(settings);
    this.#links = links;
    this.#linkCheck = setInterval(() => links.changed && this.#askForSweep(), LINK_CHECK_MS).unref();
    if (!this.#identity || faultInInbox(settings)) return;
    this.#watcher = await watchInbox(links.view, {
      onFile: (file) => this.#onEvent(file),
      onNewFolder: (folder) => void this.#scanFolder(folder),
      onLink: () => {
        links.expectMore();
        this.#askForSweep();
      },
      onConflictCopy: this.#askForSweep,
      onError: (error) => {
        if (!this.#broken && !wasBroken)
          log.warn('cannot watch the inbox, so sweeps find its changes: %s', causeOf(error));
        this.#broken = true;
      },
    });
    this.#watchingSince = Date.now();
  }

  /** Queues what a scan found. */
  take(foundFiles: FoundFile[]): void {
    const wasMissed = ({ file, changedAt = 0 }: FoundFile): boolean =>
      changedAt > this.#watchingSince && changedAt < Date.now() - EVENT_DUE_MS && this.#isUnqueued(file);
    if (this.#watcher && this.#scans.size === 0 && foundFiles.some(wasMissed))
      this.#broken = this.#missingEvents = true;
    this.#queue.addAll(foundFiles);
  }

  /** Holds back the events for a folder until `scan` has queued its files, which are then in the order of mtime. */
  async whileScanning<Result>(folder: string, scan: (done: () => void) => Promise<Result>): Promise<Result> {
    const waiting = new Set<string>();
    this.#scans.set(folder, waiting);
    const done = (): void => {
      if (this.#scans.get(folder) !== waiting) return;
      this.#scans.delete(folder);
      for (const path of waiting) path.endsWith('/') ? void this.#scanFolder(path.slice(0, -1)) : this.#onEvent(path);
    };
    return scan(done).finally(done);
  }

  async close(): Promise<void> {
    clearInterval(this.#linkCheck);
    const watcher = this.#watcher;
    this.#watcher = undefined;
    await watcher?.close();
  }

  #isUnqueued(file: string): boolean {
    return !this.#queue.has(file) && this.#context.ruleSet.optionsFor(file) !== undefined;
  }

  #onEvent(file: string): void {
    // An event from the release before says nothing of the file at that path now.
    if (this.#links?.changed) {
      this.#askForSweep();
      return;
    }
    this.#missingEvents = false;
    this.eventCount++;
    if (this.#holdBack(file)) return;
    try {
      const stamp = stampAt(locate(this.#context.settings.inbox, file));
      // Only a sweep takes a file for deleted, or reports a name.
      if (faultInPath(file) || file.includes('\ufffd')) this.#askForSweep();
      else if (stamp !== NO_FILE) this.#queue.add(file, stamp, { urgent: true });
      else if (findDrop(this.#context.store.catalog, file)) this.#askForSweep('deletion');
    } catch (error) {
      reportFailure(this.#context, error, file);
    }
  }

  async #scanFolder(folder: string): Promise<void> {
    if (this.#holdBack(`${folder}/`)) return;
    if (folder === '' || faultInPath(folder) || this.#links?.changed) return this.#askForSweep();
    await this.whileScanning(folder, async () => {
      const { foundFiles, problems } = await scanInbox(this.#context, folder);
      this.take(foundFiles);
      this.#links?.expectMore();
      if (problems.length > 0) this.#askForSweep();
    }).catch((error) => reportFailure(this.#context, error, folder));
  }

  #holdBack(path: string): boolean {
    for (const [folder, waiting] of this.#scans) {
      if (folder === '' || path.startsWith(`${folder}/`)) return waiting.add(path).size > 0;
    }
    return false;
  }
}
