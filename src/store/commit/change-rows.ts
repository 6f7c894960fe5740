import { deleteRow, FOREIGN, insertRow, type NewRow, type StoredRow } from '../../catalog/tables/toc-rows.js';
import type { Commit } from './commit.js';

export function addRow(commit: Commit, row: NewRow): void {
  insertRow(commit.catalog, row);
  count(commit, row, +1);
}

/** A drop's row is retired. So is a foreign one that is `purged`, lest the file on disk bring it back. */
export function removeRow(commit: Commit, row: StoredRow, purged = false): void {
  deleteRow(commit.catalog, row, purged || row.owner !== FOREIGN);
  count(commit, row, -1);
}

function count(commit: Commit, { book, chapters }: NewRow | StoredRow, sign: number): void {
  const change = commit.book(book);
  change.total += sign;
  change.chapters += sign * chapters;
  change.toc = true;
}
