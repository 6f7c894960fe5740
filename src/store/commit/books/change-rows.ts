import { deleteRow, insertRow, type NewRow, type StoredRow } from '../../../catalog/tables/toc-rows.js';
import type { Commit } from '../commit.js';

export function addRow(commit: Commit, row: NewRow): void {
  insertRow(commit.catalog, row);
  count(commit, row, +1);
  if (!row.key) return;
  const change = commit.book(row.book);
  change.keyed ??= [];
  change.keyed.push({ rank: row.rank, collation: row.key.collation ?? 'natural' });
}

export function removeRow(commit: Commit, row: StoredRow): void {
  deleteRow(commit.catalog, row);
  count(commit, row, -1);
}

function count(commit: Commit, { book, total, chapters }: NewRow | StoredRow, sign: number): void {
  const change = commit.book(book);
  change.total += sign * total;
  change.chapters += sign * chapters;
  change.toc = true;
}
