import { folderOf } from '../base/names.js';
import { Queue } from '../base/queue.js';

/** A drop as it was seen in the inbox. */
export interface Sighting {
  file: string;
  stamp: string;
  /** When, in microseconds. No two sightings have the same time, so it gives the order of arrival. */
  seen: number;
  /** It counts as an arrival even with the same content as before. */
  arrives?: boolean;
  /** Someone is likely to be waiting for this one drop. */
  urgent?: boolean;
  /** It has had this stamp for the whole settling time. */
  settled?: boolean;
}

/** Says that a drop must be looked at again, after this long. */
export interface Retry {
  afterMs: number;
  stamp: string;
  settled?: boolean;
}

type How = Pick<Sighting, 'arrives' | 'urgent'>;

interface Ticket {
  sighting: Sighting;
  started: boolean;
  /** It was seen again after its attempt began. */
  again: boolean;
  parked?: NodeJS.Timeout;
  waiters?: (() => void)[];
}

/** Past this many, drops that come one by one are a burst, and wait their turn. */
const MOST_URGENT = 16;

/** The drops that are waiting or in hand: one ticket a path, however often it is seen. */
export class DropQueue {
  readonly #tickets = new Map<string, Ticket>();
  readonly #waiting = new Queue<Ticket>();
  readonly #window: number;
  readonly #attempt: (sighting: Sighting) => Promise<Retry | undefined>;
  #lastSeen: number;
  #inHand = 0;
  #urgent = 0;
  #closed = false;

  /** `attempt` must not reject. At most `window` are in hand, beside the urgent. */
  constructor(window: number, lastSeen: number, attempt: (sighting: Sighting) => Promise<Retry | undefined>) {
    this.#window = window;
    this.#lastSeen = lastSeen;
    this.#attempt = attempt;
  }

  get size(): number {
    return this.#tickets.size;
  }

  has(file: string): boolean {
    return this.#tickets.has(file);
  }

  /** A sighting as of now, and later than all before it even where the clock was set back. */
  sight(file: string, stamp: string): Sighting {
    this.#lastSeen = Math.max(this.#lastSeen + 1, Date.now() * 1000);
    return { file, stamp, seen: this.#lastSeen };
  }

  add(file: string, stamp: string, how: How = {}): void {
    const due = this.#note(file, stamp, how);
    if (due) this.#line(due);
  }

  /** They arrive in this order, but are taken folder by folder, so that a batch touches few books. */
  addAll(finds: Pick<Sighting, 'file' | 'stamp'>[]): void {
    const byFolder = new Map<string, Ticket[]>();
    for (const { file, stamp } of finds) {
      const tickets = byFolder.get(folderOf(file)) ?? [];
      byFolder.set(folderOf(file), tickets);
      const due = this.#note(file, stamp, {});
      if (due) tickets.push(due);
    }
    for (const tickets of byFolder.values()) for (const ticket of tickets) this.#line(ticket);
  }

  /** Resolves when each open ticket that `matters` has had its attempt, though it may be due for another. */
  async tried(matters: (sighting: Sighting) => boolean = () => true): Promise<void> {
    const tickets = [...this.#tickets.values()].filter(({ sighting }) => matters(sighting));
    let left = tickets.length;
    if (left === 0) return;
    await new Promise<void>((resolve) => {
      const countDown = (): unknown => --left === 0 && resolve();
      for (const ticket of tickets) ticket.waiters = [...(ticket.waiters ?? []), countDown];
    });
  }

  close(): void {
    this.#closed = true;
    for (const ticket of this.#tickets.values()) if (!ticket.started) this.#end(ticket);
  }

  /** Makes or renews a drop's ticket, and returns it where it has yet to be lined up. */
  #note(file: string, stamp: string, how: How): Ticket | undefined {
    if (this.#closed) return undefined;
    const old = this.#tickets.get(file);
    const ticket = old ?? { sighting: this.sight(file, stamp), started: false, again: false };
    const changed = ticket.sighting.stamp !== stamp || how.arrives;
    const arrives = how.arrives || (!ticket.started && ticket.sighting.arrives);
    const urgent = how.arrives || (how.urgent && this.#urgent < MOST_URGENT);
    const { seen, settled } = changed ? this.sight(file, stamp) : ticket.sighting;
    ticket.sighting = { file, stamp, seen, settled, arrives, urgent };
    this.#tickets.set(file, ticket);
    if (ticket.started) ticket.again = true;
    return !ticket.started && (!old || (ticket.parked ? changed : urgent)) ? ticket : undefined;
  }

  #line(ticket: Ticket): void {
    clearTimeout(ticket.parked);
    ticket.parked = undefined;
    if (ticket.sighting.urgent) void this.#start(ticket);
    else this.#waiting.push(ticket);
    this.#advance();
  }

  #advance(): void {
    while (this.#inHand < this.#window && this.#waiting.length > 0) {
      const ticket = this.#waiting.shift() as Ticket;
      // One that became urgent has gone ahead already.
      const due = !ticket.started && !ticket.parked && this.#tickets.get(ticket.sighting.file) === ticket;
      if (due) void this.#start(ticket);
    }
  }

  async #start(ticket: Ticket): Promise<void> {
    const { sighting } = ticket;
    const urgent = Number(sighting.urgent ?? false);
    Object.assign(ticket, { started: true, again: false });
    this.#inHand++;
    this.#urgent += urgent;
    const retry = await this.#attempt(sighting);
    this.#inHand--;
    this.#urgent -= urgent;
    ticket.started = false;
    if (this.#closed || !(retry || ticket.again)) this.#end(ticket);
    else if (retry && !ticket.again) this.#park(ticket, retry);
    else this.#line(ticket);
    for (const waiter of ticket.waiters?.splice(0) ?? []) waiter();
    this.#advance();
  }

  #park(ticket: Ticket, { afterMs, stamp, settled }: Retry): void {
    const { sighting } = ticket;
    ticket.sighting = { ...sighting, ...(stamp !== sighting.stamp && this.sight(sighting.file, stamp)), settled };
    ticket.parked = setTimeout(() => this.#line(ticket), afterMs);
  }

  #end(ticket: Ticket): void {
    clearTimeout(ticket.parked);
    this.#tickets.delete(ticket.sighting.file);
    for (const waiter of ticket.waiters?.splice(0) ?? []) waiter();
  }
}
