import { randomUUID } from 'node:crypto';
import { EventEmitter, setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { RedisAddress } from './address.js';
import { decodeMessage, encodeMessage, type MessagePart } from './conversation.js';
import { mailboxKey, type Role, rosterKey } from './keys.js';
import { HEARTBEAT_MS, type Peer, renewInRoster, SILENCE_MS } from './roster.js';

/** A part of a conversation, with the job that it is about. */
export interface Mail extends MessagePart {
  job: string;
  /** The service has no more use for that job. */
  ended?: boolean;
}

interface SessionEvents {
  mail: [mail: Mail, from: string];
  /** `peers` has been read again. */
  heartbeat: [];
}

const MAILBOX_MS = 60_000;
const MAIL_AT_ONCE = 64;

/**
 * A service's or a worker's time on Redis, under an id of its own. Any fault ends it, and with it all of its jobs. So
 * within a session no mail is lost or repeated, and recovery is always the same: a new session.
 */
export class RedisSession extends EventEmitter<SessionEvents> {
  readonly id: string = randomUUID();
  readonly role: Role;
  readonly self: Peer;
  /** For commands that do not block. */
  readonly redis: Redis;
  /** The living sessions of the other role, by id. */
  peers: Map<string, Peer> = new Map();
  readonly #listener: Redis;
  readonly #ending = new AbortController();

  constructor(address: RedisAddress, role: Role, self: Peer) {
    super();
    this.role = role;
    this.self = self;
    setMaxListeners(0, this.signal);
    const connect = (): Redis =>
      new Redis({ ...address.options, lazyConnect: true, retryStrategy: null, maxRetriesPerRequest: null })
        .on('error', (error) => this.end(error))
        .on('end', () => this.end(new Error('the connection was closed')));
    this.redis = connect();
    this.#listener = connect();
  }

  /** Aborted when the session ends, with the cause. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** Resolves once the session is under way, or has ended. */
  async open(): Promise<void> {
    await this.#inTime(Promise.all([this.redis.connect(), this.#listener.connect()]));
    await this.readPeers(true);
    Promise.all([this.#listen(), this.#beat()]).catch((error) => this.end(error));
  }

  async readPeers(isFirst = false): Promise<void> {
    this.peers = (await this.#inTime(renewInRoster(this.redis, this, isFirst))) ?? this.peers;
  }

  send(to: string, { bytes, ...header }: Mail): void {
    const key = mailboxKey(to);
    const encoded = encodeMessage({ data: { ...header, from: this.id }, bytes });
    // One transaction, so that no mailbox is left without an expiry.
    this.redis
      .multi()
      .rpush(key, encoded)
      .pexpire(key, MAILBOX_MS)
      .exec()
      .catch((error) => this.end(error));
  }

  /** Ends it, and tells the others at once. */
  async leave(): Promise<void> {
    if (this.redis.status === 'ready')
      await this.#inTime(
        Promise.all([this.redis.hdel(rosterKey(this.role), this.id), this.redis.del(mailboxKey(this.id))]),
      );
    this.end(new Error('this process is stopping'));
  }

  end(cause: unknown): void {
    if (this.signal.aborted) return;
    this.#ending.abort(cause);
    this.redis.disconnect();
    this.#listener.disconnect();
  }

  async #listen(): Promise<void> {
    const key = mailboxKey(this.id);
    while (!this.signal.aborted) {
      const [first, others] = await Promise.all([
        this.#listener.blpopBuffer(key, 0),
        this.#listener.lpopBuffer(key, MAIL_AT_ONCE),
      ]);
      for (const encoded of [...(first?.slice(1) ?? []), ...(others ?? [])]) {
        const { data, bytes } = decodeMessage(encoded);
        const { from, ...header } = data as Mail & { from: string };
        if (!this.signal.aborted) this.emit('mail', { ...header, bytes }, from);
      }
    }
  }

  async #beat(): Promise<void> {
    for (;;) {
      await setTimeout(HEARTBEAT_MS, undefined, { signal: this.signal });
      await this.readPeers();
      if (!this.signal.aborted) this.emit('heartbeat');
    }
  }

  /** Ends the session where a command fails or takes too long, and then gives undefined. */
  async #inTime<Reply>(command: Promise<Reply>): Promise<Reply | undefined> {
    const done = new AbortController();
    const late = setTimeout(SILENCE_MS, undefined, { signal: done.signal }).then(() => {
      throw new Error('it does not answer');
    });
    try {
      return await Promise.race([command, late]);
    } catch (error) {
      return void this.end(error);
    } finally {
      done.abort();
    }
  }
}
