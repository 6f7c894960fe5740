// What the pages show of a search. The search module produces these, and the routes hand them to the pages.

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

export interface SearchStatus {
  /** The index has all that the catalog has. */
  ready: boolean;
  /** Documents in the index. */
  indexed: number;
  /** Documents to add, redo or remove. */
  pending: number;
}
