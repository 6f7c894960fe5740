/** How many drops move at once. */
export interface Batching {
  /** Being processed, between the queue and the catalog: enough to keep the pool busy while a batch is committed. */
  window: number;
  /** Sent ahead to one child. */
  line: number;
  /** In one commit, and how long the first of them waits for the others. */
  batch: number;
  waitMs: number;
}

/** A commit blocks the event loop, and drops that were sent ahead hold up an urgent drop. While there are requests, both are short. */
export function batchingFor(watching: boolean): Batching {
  return watching
    ? { window: 256, line: 48, batch: 48, waitMs: 25 }
    : { window: 800, line: 200, batch: 200, waitMs: 1000 };
}
