import { deleteRow, insertRow, type NewRow, type StoredRow } from '../../../catalog/tables/toc-rows.js';
import type { Commit } from '../commit.js';

export function addRow(commit: Commit, row: NewRow): void {
  insertRow(commit.catalog, row);
  count(commit, row, +1);
  const change = commit.book(row.book);
  for (const { path } of row.pages) change.pages.add(path);
  if (!row.key) return;
  change.keyed ??= [];
  change.keyed.push({ rank: row.rank, collation: row.key.collation ?? 'natural' });
}

export function removeRow(commit: Commit, row: StoredRow): void {
  for (const path of deleteRow(commit.catalog, row)) commit.book(row.book).pages.add(path);
  count(commit, row, -1);
}

function count(commit: Commit, { book, total, chapters }: NewRow | StoredRow, sign: number): void {
  const change = commit.book(book);
  change.total += sign * total;
  change.chapters += sign * chapters;
  change.toc = true;
}
