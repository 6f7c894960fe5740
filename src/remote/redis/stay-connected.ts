import { once } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { identifyRelease } from '../release.js';
import type { RedisAddress } from './address.js';
import type { Role } from './keys.js';
import { RedisSession } from './session.js';

export interface ConnectionOptions {
  address: RedisAddress;
  role: Role;
  slots?: number;
  /** Stops it for good. */
  signal: AbortSignal;
  /** Begins the work of a session. What it gives is called when `signal` or a fault ends that. */
  onSession(session: RedisSession): () => Promise<void>;
  /** A session has ended, or could not begin. */
  onFailure(cause: string): void;
}

const RECONNECT_MS = 1000;

/** Has one session after another. Resolves once it is stopped. */
export async function stayConnected(options: ConnectionOptions): Promise<void> {
  const { address, role, slots, signal } = options;
  const self = { name: `${hostname()}, process ${process.pid}`, release: identifyRelease(), slots };
  while (!signal.aborted) {
    const session = new RedisSession(address, role, self);
    const over = once(session.signal, 'abort', { signal }).catch(() => {});
    await Promise.race([session.open(), over]);
    const finish = signal.aborted || session.signal.aborted ? undefined : options.onSession(session);
    await over;
    if (!signal.aborted) options.onFailure(address.explain(session.signal.reason));
    await finish?.();
    await session.leave();
    await setTimeout(RECONNECT_MS, undefined, { signal }).catch(() => {});
  }
}
