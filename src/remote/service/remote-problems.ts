import { type Problem, warning } from '../../base/problem.js';
import type { RedisAddress } from '../redis/address.js';
import type { RedisSession } from '../redis/session.js';

/** Makes these the service's problems of a scope. */
export type SetProblems = (scope: string, problems: Problem[]) => void;

/** A worker's fault is over once its drops are done again, which is too soon for anyone to see it. */
const FAULT_SHOWN_MS = 10_000;
const PLACE = { file: '--redis' };

/** Says what is wrong with Redis and the workers. These are warnings, since the service then does the work itself. */
export class RemoteProblems {
  readonly #address: RedisAddress;
  readonly #set: SetProblems;
  readonly #faults = new Map<string, NodeJS.Timeout>();

  constructor(address: RedisAddress, set: SetProblems) {
    this.#address = address;
    this.#set = set;
  }

  redisFailed(cause: string): void {
    const message = `cannot use Redis at ${this.#address}: ${cause}; drops are transformed here until it is back`;
    this.#set('redis', [warning('redis-failed', message, PLACE)]);
  }

  connected({ peers, self }: RedisSession): void {
    const others = [...peers.values()].filter(({ release }) => release !== self.release);
    const problems = others.map(({ name, release }) => {
      const message = `the worker on ${name} gets no jobs, because its release is ${release} and the service's is ${self.release}; install the same on both`;
      return warning('worker-release', message, PLACE);
    });
    const message = `no worker is connected to ${this.#address}, so drops are transformed here; start one with "catchword worker"`;
    this.#set('redis', peers.size > 0 ? problems : [warning('no-worker', message, PLACE)]);
  }

  workerFailed(name: string, fault: string): void {
    const scope = `worker ${name}`;
    const shown = this.#faults.get(scope);
    if (shown) return void shown.refresh();
    const message = `the worker on ${name} failed at a drop, which is transformed again: ${fault}`;
    this.#set(scope, [warning('worker-failed', message, PLACE)]);
    const clear = (): void => {
      this.#faults.delete(scope);
      this.#set(scope, []);
    };
    this.#faults.set(scope, setTimeout(clear, FAULT_SHOWN_MS).unref());
  }
}
