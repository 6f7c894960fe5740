import type { Limits } from '../base/limits.js';
import type { Paging } from '../store/queries/library-queries.js';

// What passes between the service and the processes that keep and query the index.

export interface SearchSetup {
  index: string;
  catalog: string;
  data: string;
  library: string;
  limits: Limits;
}

/** The state of the index after a batch. */
export interface Backlog {
  /** Documents in the index. */
  indexed: number;
  /** Documents to add, redo or remove. */
  pending: number;
}

export interface Query extends Paging {
  q: string;
  book?: string;
}
