import type { Catalog } from '../catalog.js';

export type ChangeType = 'added' | 'updated' | 'moved' | 'removed';

export interface ChangeRow {
  id: number;
  /** In milliseconds. */
  time: number;
  type: ChangeType;
  book: string;
  path: string;
  title: string;
  fromBook: string | null;
  fromPath: string | null;
  hash: string | null;
}

export type NewChange = Omit<ChangeRow, 'id' | 'time'>;

/** The log has every change after the id `start`, up to `head`. */
export interface ChangeRange {
  start: number;
  head: number;
  /** Whether earlier ones were forgotten. */
  pruned: number;
}

/** An id is never less than its time multiplied by this, so a search by time is one by id. */
export const IDS_A_MILLISECOND = 1000;

const COLUMNS = 'id, time, type, book, path, title, from_book AS fromBook, from_path AS fromPath, hash';

export function readChangeRange(catalog: Catalog): ChangeRange {
  return catalog.get('SELECT * FROM change_range') as ChangeRange;
}

export function appendChanges(catalog: Catalog, changes: NewChange[]): void {
  if (changes.length === 0) return;
  const time = Date.now();
  let id = Math.max(readChangeRange(catalog).head, time * IDS_A_MILLISECOND);
  for (const { type, book, path, title, fromBook, fromPath, hash } of changes) {
    const values = [++id, time, type, book, path, title, fromBook, fromPath, hash];
    catalog.run('INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', values);
  }
  catalog.run('UPDATE change_range SET head = ?', id);
}

/** Oldest first. Those of a book include the moves out of it. */
export function changesAfter(
  catalog: Catalog,
  query: { after: number; since: number; book?: string; limit: number },
): ChangeRow[] {
  const select = `SELECT ${COLUMNS} FROM changes WHERE id > :after AND time >= :since`;
  const sql = query.book === undefined ? select : `${select} AND book = :book UNION ${select} AND from_book = :book`;
  return catalog.all(`${sql} ORDER BY id LIMIT :limit`, query);
}

/** Newest first. */
export function latestChanges(catalog: Catalog, query: { book?: string; limit: number }): ChangeRow[] {
  const where = query.book === undefined ? '' : 'WHERE book = :book';
  return catalog.all(`SELECT ${COLUMNS} FROM changes ${where} ORDER BY id DESC LIMIT :limit`, query);
}

/** The latest arrivals or removals of documents with these hashes since a time, among the last `most` of that type. */
export function recentWithHashes(
  catalog: Catalog,
  type: 'added' | 'removed',
  { hashes, since, most }: { hashes: string[]; since: number; most: number },
): ChangeRow[] {
  const source = `changes WHERE type = '${type}' AND id >= ?`;
  // Mostly there are none, and the full query takes long to set up.
  if (!catalog.get(`SELECT 1 FROM ${source}`, since * IDS_A_MILLISECOND)) return [];
  const recent = `SELECT ${COLUMNS} FROM ${source} ORDER BY id DESC LIMIT ?`;
  const sql = `SELECT * FROM (${recent}) WHERE hash IN (SELECT value FROM json_each(?)) ORDER BY id`;
  return catalog.all(sql, since * IDS_A_MILLISECOND, most, JSON.stringify(hashes));
}

/** What a receiver of webhooks has yet to take stays, however old. */
export function forgetChangesBefore(catalog: Catalog, time: number): void {
  catalog.run('DELETE FROM webhooks WHERE seen_at < ?', time);
  const taken = catalog.value<number | null>('SELECT min(cursor) FROM webhooks') ?? Number.MAX_SAFE_INTEGER;
  const bound = Math.min(taken, time * IDS_A_MILLISECOND);
  const last = catalog.value<number | null>('SELECT max(id) FROM changes WHERE id <= ?', bound);
  if (last === null) return;
  catalog.run('DELETE FROM changes WHERE id <= ?', last);
  catalog.run('UPDATE change_range SET start = ?, pruned = 1', last);
}
