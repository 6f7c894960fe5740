import { folderOf } from '../../base/names.js';
import { Queue } from '../../base/queue.js';
import { isArchiveName } from '../../inbox/archives/archive-paths.js';

/** A drop as it was seen in the inbox. */
export interface FileEvent {
  file: string;
  stamp: string;
  /** When, in microseconds. Only the files of one archive share a time, so it gives the order of arrival. */
  seen: number;
  /** It counts as an arrival even with the same content as before. */
  arrives?: boolean;
  /** Someone is likely to be waiting for this one drop. */
  urgent?: boolean;
  /** It has had this stamp for the whole settling time. */
  settled?: boolean;
  /** It was found with others, one of which may be its master: `possible` at first, `over` once it has let them go first. */
  deferral?: 'possible' | 'over';
}

/** Says that a drop must be looked at again, after this long. */
export interface Retry {
  afterMs: number;
  stamp: string;
  settled?: boolean;
  /** Or sooner, once no other drop is waiting or being processed. This attempt does not count as one. */
  deferred?: boolean;
}

type Priority = Pick<FileEvent, 'arrives' | 'urgent'>;

interface QueueItem {
  event: FileEvent;
  started: boolean;
  /** It was seen again after its attempt began. */
  again: boolean;
  parked?: NodeJS.Timeout;
  waiters?: (() => void)[];
}

/** Past this many, drops that come one by one are a burst, and wait their turn. */
const MOST_URGENT = 16;

/** The drops that are waiting or being processed: one item a path, however often it is seen. */
export class DropQueue {
  readonly #items = new Map<string, QueueItem>();
  readonly #waiting = new Queue<QueueItem>();
  readonly #deferred = new Set<QueueItem>();
  readonly #window: number;
  readonly #attempt: (event: FileEvent) => Promise<Retry | undefined>;
  #lastSeen: number;
  #active = 0;
  #urgent = 0;
  #closed = false;

  /** `attempt` must not reject. At most `window` are processed at once, beside the urgent ones. */
  constructor(window: number, lastSeen: number, attempt: (event: FileEvent) => Promise<Retry | undefined>) {
    this.#window = window;
    this.#lastSeen = lastSeen;
    this.#attempt = attempt;
  }

  get size(): number {
    return this.#items.size;
  }

  has(file: string): boolean {
    return this.#items.has(file);
  }

  /** An event as of now, and later than all before it even where the clock was set back. */
  newEvent(file: string, stamp: string): FileEvent {
    this.#lastSeen = Math.max(this.#lastSeen + 1, Date.now() * 1000);
    return { file, stamp, seen: this.#lastSeen };
  }

  add(file: string, stamp: string, priority: Priority = {}): void {
    const due = this.#upsert(file, stamp, priority);
    if (due) this.#enqueue(due);
  }

  /**
   * They arrive in this order, but are taken folder by folder, so that a batch touches few books. Archives come last,
   * so that none is unpacked which a chapter links to.
   */
  addAll(foundFiles: Pick<FileEvent, 'file' | 'stamp'>[]): void {
    const byFolder = new Map<string, QueueItem[]>();
    for (const { file, stamp } of foundFiles) {
      const items = byFolder.get(folderOf(file)) ?? [];
      byFolder.set(folderOf(file), items);
      const due = this.#upsert(file, stamp, {});
      if (!due) continue;
      due.event.deferral = 'possible';
      items.push(due);
    }
    const isArchive = ({ event }: QueueItem): boolean => isArchiveName(event.file);
    const items = [...byFolder.values()].flat();
    for (const item of [...items.filter((item) => !isArchive(item)), ...items.filter(isArchive)]) this.#enqueue(item);
  }

  /** Resolves when each item that `matters` has had its attempt, though it may be due for another. */
  async tried(matters: (event: FileEvent) => boolean = () => true): Promise<void> {
    const items = [...this.#items.values()].filter(({ event }) => matters(event));
    let left = items.length;
    if (left === 0) return;
    await new Promise<void>((resolve) => {
      const countDown = (): unknown => --left === 0 && resolve();
      for (const item of items) item.waiters = [...(item.waiters ?? []), countDown];
    });
  }

  close(): void {
    this.#closed = true;
    for (const item of this.#items.values()) if (!item.started) this.#end(item);
  }

  /** Makes or renews a drop's item, and returns it where it has yet to be enqueued. */
  #upsert(file: string, stamp: string, priority: Priority): QueueItem | undefined {
    if (this.#closed) return undefined;
    const old = this.#items.get(file);
    const item = old ?? { event: this.newEvent(file, stamp), started: false, again: false };
    const changed = item.event.stamp !== stamp || priority.arrives;
    const arrives = priority.arrives || (!item.started && item.event.arrives);
    const urgent = priority.arrives || (priority.urgent && this.#urgent < MOST_URGENT);
    const { seen, settled } = changed ? this.newEvent(file, stamp) : item.event;
    item.event = { file, stamp, seen, settled, arrives, urgent };
    this.#items.set(file, item);
    if (item.started) item.again = true;
    return !item.started && (!old || (item.parked ? changed : urgent)) ? item : undefined;
  }

  #enqueue(item: QueueItem): void {
    clearTimeout(item.parked);
    item.parked = undefined;
    this.#deferred.delete(item);
    if (item.event.urgent) void this.#start(item);
    else this.#waiting.push(item);
    this.#advance();
  }

  #advance(): void {
    while (this.#active < this.#window && this.#waiting.length > 0) {
      const item = this.#waiting.shift() as QueueItem;
      // One that became urgent has gone ahead already.
      const due = !item.started && !item.parked && this.#items.get(item.event.file) === item;
      if (due) void this.#start(item);
    }
  }

  async #start(item: QueueItem): Promise<void> {
    const { event } = item;
    const urgent = Number(event.urgent ?? false);
    Object.assign(item, { started: true, again: false });
    this.#active++;
    this.#urgent += urgent;
    const retry = await this.#attempt(event);
    this.#active--;
    this.#urgent -= urgent;
    item.started = false;
    // A drop that its own commit called for again is seen anew, after all that it may have missed.
    if (!retry && item.again && item.event.seen === event.seen)
      Object.assign(item.event, this.newEvent(event.file, event.stamp));
    if (this.#closed || !(retry || item.again)) this.#end(item);
    else if (retry && !item.again) this.#park(item, retry);
    else this.#enqueue(item);
    if (!retry?.deferred) for (const waiter of item.waiters?.splice(0) ?? []) waiter();
    this.#advance();
    if (this.#active === 0) for (const deferred of this.#deferred) this.#enqueue(deferred);
  }

  #park(item: QueueItem, { afterMs, stamp, settled, deferred }: Retry): void {
    const { event } = item;
    item.event = { ...event, ...(stamp !== event.stamp && this.newEvent(event.file, stamp)), settled };
    item.event.deferral &&= 'over';
    if (deferred) this.#deferred.add(item);
    item.parked = setTimeout(() => this.#enqueue(item), afterMs);
  }

  #end(item: QueueItem): void {
    clearTimeout(item.parked);
    this.#deferred.delete(item);
    this.#items.delete(item.event.file);
    for (const waiter of item.waiters?.splice(0) ?? []) waiter();
  }
}
