import type { Catalog } from '../../catalog/catalog.js';
import {
  type ChangeRow,
  type ChangeType,
  changesAfter,
  IDS_A_MILLISECOND,
  latestChanges,
  readChangeRange,
} from '../../catalog/tables/changes.js';
import { findRedirect, listRedirects } from '../../catalog/tables/redirects.js';

/** As the routes and webhooks give it. */
export interface Change {
  id: number;
  time: string;
  type: ChangeType;
  book: string;
  uri: string;
  title: string;
  from?: string;
  fromBook?: string;
}

export interface ChangeQuery {
  /** A cursor. None, or 0, is the oldest change that is kept. */
  after?: number;
  /** In milliseconds. */
  since?: number;
  book?: string;
  limit: number;
}

/** Reads the log of changes, and the redirects that follow from it. */
export class ChangeQueries {
  readonly #catalog: Catalog;

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** The cursor of one who has seen everything. */
  get head(): number {
    return readChangeRange(this.#catalog).head;
  }

  /** Oldest first, with the cursor to go on from. Undefined where the log cannot tell all that has happened since. */
  page({ after, since, book, limit }: ChangeQuery): { changes: Change[]; next: number } | undefined {
    return this.#catalog.read(() => {
      const { start, head, pruned } = readChangeRange(this.#catalog);
      const byTime = (since ?? 0) * IDS_A_MILLISECOND;
      const isLost = after ? after < start || after > head : since !== undefined && pruned && byTime < start;
      if (isLost) return undefined;
      const from = Math.min(Math.max(after || start, byTime), head);
      const rows = changesAfter(this.#catalog, { after: from, since: since ?? 0, book, limit });
      return { changes: rows.map(toChange), next: rows.length < limit ? head : (rows.at(-1)?.id ?? from) };
    });
  }

  /** Newest first. */
  latest(query: { book?: string; limit: number }): Change[] {
    return latestChanges(this.#catalog, query).map(toChange);
  }

  /** The present library path of a chapter or book that has left this one. */
  movedTo(path: string): string | undefined {
    return findRedirect(this.#catalog, path);
  }

  redirects(): { from: string; to: string }[] {
    return listRedirects(this.#catalog);
  }
}

function toChange({ id, time, type, book, path, title, fromBook, fromPath }: ChangeRow): Change {
  const moved = { ...(fromPath !== null && { from: `/${fromPath}` }), ...(fromBook !== null && { fromBook }) };
  return { id, time: new Date(time).toISOString(), type, book, uri: `/${path}`, title, ...moved };
}
