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

/** After a turn of indexing. */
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

export interface Hit {
  book: string;
  path: string;
  /** Of its section; '' before the first one. */
  fragment: string;
  title: string;
  /** The title of its document. */
  chapter: string;
  /** HTML, with no element but `mark`. */
  snippet: string;
}

export interface Hits {
  total: number;
  hits: Hit[];
}
