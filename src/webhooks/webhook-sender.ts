import type { Webhook } from 'standardwebhooks';
import { hashOf } from '../base/hash.js';
import { type Lease, LeaseLostError } from '../catalog/locks.js';
import { readChangeRange } from '../catalog/tables/changes.js';
import { findWebhook, keepWebhook, saveDelivery, saveFailedDelivery } from '../catalog/tables/webhooks.js';
import type { PipelineContext } from '../pipeline/context.js';
import { type Change, ChangeQueries } from '../store/queries/change-queries.js';
import { postChange } from './post-change.js';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 300_000;
const KEEP_MS = 3_600_000;
/** The lock is given up after this many changes. */
const BATCH = 1000;

/** Posts the log to one receiver, in order. Its place is in the catalog, so any process goes on where another ended. */
export class WebhookSender {
  readonly #context: PipelineContext;
  readonly #url: URL;
  readonly #signer: Webhook;
  readonly #changes: ChangeQueries;
  /** The catalog does not hold the URL, which may have a secret in it. */
  readonly #id: string;

  constructor(context: PipelineContext, url: string, signer: Webhook) {
    this.#context = context;
    this.#url = new URL(url);
    this.#signer = signer;
    this.#changes = new ChangeQueries(context.store.catalog);
    this.#id = hashOf(url);
  }

  /** A receiver that is new gets the changes after this end of the log. */
  register(from: 'start' | 'head'): Promise<void> {
    const { catalog } = this.#context.store;
    return catalog.write(() => keepWebhook(catalog, this.#id, readChangeRange(catalog)[from]), { durable: true });
  }

  /** Sends what is due, unless another process is doing so. */
  async sendDue(): Promise<void> {
    const { catalog, locks } = this.#context.store;
    // The receiver has seen nothing of a catalog that took the place of a lost one.
    if (Math.abs(Date.now() - (findWebhook(catalog, this.#id)?.seenAt ?? 0)) > KEEP_MS) await this.register('start');
    const lock = `webhook:${this.#id}`;
    try {
      while (this.#due(1).length > 0 && !locks.isHeldForRun(lock)) {
        await locks.hold([lock], 'run', (lease) => this.#sendBatch(lease));
        this.#report();
      }
    } catch (error) {
      if (!(error instanceof LeaseLostError)) throw error;
    }
    if (!this.#context.signal.aborted) this.#report();
  }

  #due(limit: number): Change[] {
    const { store, signal } = this.#context;
    const row = signal.aborted ? undefined : findWebhook(store.catalog, this.#id);
    const wait = (row?.retryAt ?? 0) - Date.now();
    // A longer wait was set before the clock was put back.
    if (!row || (wait > 0 && wait <= LONGEST_WAIT_MS)) return [];
    return this.#changes.page({ after: row.cursor, limit })?.changes ?? [];
  }

  async #sendBatch(lease: Lease): Promise<void> {
    const { store, signal } = this.#context;
    const { catalog } = store;
    for (const change of this.#due(BATCH)) {
      const failed = await postChange(this.#url, change, this.#signer, signal);
      if (failed && signal.aborted) return;
      await lease.write(() => {
        if (!failed) return saveDelivery(catalog, this.#id, change.id);
        const backOff =
          FIRST_WAIT_MS * 2 ** (findWebhook(catalog, this.#id)?.failures ?? 0) * (0.8 + Math.random() / 5);
        const waitMs = Math.min(Math.max(backOff, failed.waitMs ?? 0), LONGEST_WAIT_MS);
        saveFailedDelivery(catalog, this.#id, failed.cause, Math.round(Date.now() + waitMs));
      });
      if (failed || signal.aborted) return;
    }
  }

  /** Anyone may read the problems, so this names no more of the URL than its origin. */
  #report(): void {
    const { store, serviceProblems } = this.#context;
    const scope = `webhook:${this.#id}`;
    const failure = findWebhook(store.catalog, this.#id)?.failure;
    const message = `the receiver at ${this.#url.origin} does not take changes (${failure}); they are kept, and sent in order once it does`;
    if (failure) serviceProblems.report(scope, '--webhook', 'webhook-failed', message);
    else serviceProblems.clear(scope);
  }
}
