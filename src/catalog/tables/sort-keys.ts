import type { Collation } from '../../toc/collation.js';
import { type BookOrder, KEYED, type SortKey, UNKEYED } from '../../toc/order/book-order.js';
import type { Catalog } from '../catalog.js';

// The sort keys of the rows of `toc`, and the order that each book's ranks are in.

export interface KeyedRow extends SortKey {
  id: number;
  rank: string;
}

export interface StoredOrder {
  order: BookOrder;
  /** The version of ICU that made the ranks, if it took any. */
  icu: string | null;
}

const ROW = 'id, rank, sort_key AS text, key_kind AS kind, tie_break AS tieBreak, collation';
const BETWEEN = 'FROM toc WHERE book = ? AND rank >= ? AND rank < ?';

export function findOrder(catalog: Catalog, book: string): StoredOrder {
  const row = catalog.get<{ json: string; icu: string | null }>(
    'SELECT json, icu FROM book_orders WHERE book = ?',
    book,
  );
  return row ? { order: JSON.parse(row.json), icu: row.icu } : { order: { collation: 'natural' }, icu: null };
}

export function saveOrder(catalog: Catalog, book: string, { order, icu }: StoredOrder): void {
  if (order.collation === 'natural' && !order.compared) catalog.run('DELETE FROM book_orders WHERE book = ?', book);
  else catalog.run('INSERT OR REPLACE INTO book_orders VALUES (?, ?, ?)', book, JSON.stringify(order), icu);
}

export function booksOrderedWithOther(catalog: Catalog, icu: string): string[] {
  return catalog.column('SELECT book FROM book_orders WHERE icu != ?', icu);
}

/** Each collation that a book's drops ask for, with the first of those drops by path. It takes one look-up for each. */
export function collationsIn(catalog: Catalog, book: string): { collation: Collation; file: string }[] {
  const sql = `SELECT collation, owner AS file FROM toc INDEXED BY toc_by_collation
    WHERE book = ? AND collation > ? ORDER BY collation, owner LIMIT 1`;
  const found: ReturnType<typeof collationsIn> = [];
  for (;;) {
    const next = catalog.get<(typeof found)[number]>(sql, book, found.at(-1)?.collation ?? '');
    if (!next) return found;
    found.push(next);
  }
}

/** Those other than `ascii`. */
export function keyKindsIn(catalog: Catalog, book: string): SortKey['kind'][] {
  const sql = `SELECT 1 FROM toc INDEXED BY toc_by_key_kind WHERE book = ? AND key_kind != 'ascii' AND key_kind = ?`;
  return (['unicode', 'title'] as const).filter((kind) => catalog.get(sql, book, kind));
}

/** In order, from the rank `from` up to but without `to`. A negative limit is none. */
export function keyedRows(catalog: Catalog, book: string, from = KEYED, to = UNKEYED, limit = -1): KeyedRow[] {
  return catalog.all(`SELECT ${ROW} ${BETWEEN} ORDER BY rank LIMIT ?`, book, from, to, limit);
}

export function lastKeyedRow(catalog: Catalog, book: string, from: string, to: string): KeyedRow | undefined {
  return catalog.get(`SELECT ${ROW} ${BETWEEN} ORDER BY rank DESC LIMIT 1`, book, from, to);
}

export function findKeyedRow(catalog: Catalog, book: string, rank: string): KeyedRow | undefined {
  return catalog.get(`SELECT ${ROW} FROM toc WHERE book = ? AND rank = ?`, book, rank);
}

/** It stops at `limit`. */
export function countKeyedRows(catalog: Catalog, book: string, from: string, to: string, limit: number): number {
  return catalog.value<number>(`SELECT count(*) FROM (SELECT 1 ${BETWEEN} LIMIT ?)`, book, from, to, limit) ?? 0;
}

export function saveRank(catalog: Catalog, { id, rank: old }: KeyedRow, rank: string): void {
  if (rank !== old) catalog.run('UPDATE toc SET rank = ? WHERE id = ?', rank, id);
}
