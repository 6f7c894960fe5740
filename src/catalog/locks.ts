import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { KeyedMutex } from '../base/keyed-mutex.js';
import type { Catalog, WriteOptions } from './catalog.js';

/** A holder renews its rows every second. Those of one that has died or is paused are free after this long. */
const LEASE_MS = 3000;
const RENEW_MS = 1000;

/** `write` is held to replace a file; `run` to repeat a transform against a parent that stays put. */
export type Purpose = 'write' | 'run';

export class LeaseLostError extends Error {}

export interface Lease {
  token: string;
  /** Within a transaction, throws a LeaseLostError unless every row is still this holder's. */
  check(): void;
  /** A transaction that begins with `check`, so that a holder whose lease has lapsed cannot write over newer work. */
  write<Result>(work: () => Result, options?: WriteOptions): Promise<Result>;
}

/** The lock table. Within a process, waiters take turns; between processes, they poll. */
export class Locks {
  onWait: (seconds: number) => void = () => {};
  readonly #catalog: Catalog;
  readonly #mutex = new KeyedMutex();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  hold<Result>(uris: string[], purpose: Purpose, work: (lease: Lease) => Promise<Result>): Promise<Result> {
    const asked = performance.now();
    const catalog = this.#catalog;
    const token = randomUUID();
    // Where the catalog cannot be written, the lease runs out by itself.
    const tryTo = (sql: string, ...values: unknown[]): Promise<unknown> =>
      catalog.write(() => catalog.run(sql, ...values)).catch(() => {});
    return this.#mutex.run(uris, async () => {
      while (!(await catalog.write(() => this.#take(uris, token, purpose)))) await setTimeout(5 + Math.random() * 20);
      this.onWait((performance.now() - asked) / 1000);
      const renew = 'UPDATE locks SET expires_at = ? WHERE token = ?';
      const renewal = setInterval(() => tryTo(renew, Date.now() + LEASE_MS, token), RENEW_MS);
      try {
        return await work(this.#lease(uris, token));
      } finally {
        clearInterval(renewal);
        await tryTo('DELETE FROM locks WHERE token = ?', token);
      }
    });
  }

  /** Whether a holder other than `lease` is repeating a run against this document. */
  isHeldForRun(uri: string, lease?: Lease): boolean {
    const lock = this.#live(uri);
    return lock?.purpose === 'run' && lock.token !== lease?.token;
  }

  #take(uris: string[], token: string, purpose: Purpose): boolean {
    if (uris.some((uri) => this.#live(uri))) return false;
    for (const uri of uris) {
      this.#catalog.run('INSERT OR REPLACE INTO locks VALUES (?, ?, ?, ?)', uri, token, purpose, Date.now() + LEASE_MS);
    }
    return true;
  }

  /** A lease that ends too far ahead was taken before the clock was set back, and is no better than a lapsed one. */
  #live(uri: string): { token: string; purpose: Purpose } | undefined {
    const sql = 'SELECT token, purpose FROM locks WHERE uri = ? AND expires_at BETWEEN ? AND ?';
    return this.#catalog.get(sql, uri, Date.now(), Date.now() + 2 * LEASE_MS);
  }

  #lease(uris: string[], token: string): Lease {
    const check = (): void => {
      const held = this.#catalog.value<number>('SELECT count(*) FROM locks WHERE token = ?', token);
      if (held !== new Set(uris).size) throw new LeaseLostError(`Another process took over ${uris.join(', ')}`);
    };
    const write = <Result>(work: () => Result, options?: WriteOptions): Promise<Result> =>
      this.#catalog.write(() => {
        check();
        return work();
      }, options);
    return { token, check, write };
  }
}
