import { findBookRow } from '../../catalog/tables/books.js';
import {
  accountedNames,
  FOREIGN,
  foreignRows,
  foreignRowsNaming,
  type NewRow,
  type StoredRow,
} from '../../catalog/tables/toc-rows.js';
import { isWantedByDisplaced } from '../../catalog/tables/unique-keys.js';
import type { Collation } from '../../toc/collation.js';
import type { Entry } from '../../toc/entry.js';
import { placeForeign } from '../../toc/place-entries.js';
import { pruneForeign } from '../../toc/prune-foreign.js';
import { uniqueKeyOfPath } from '../../toc/resolve-conflicts.js';
import { addRow, removeRow } from './change-rows.js';
import type { Commit } from './commit.js';

// Entries that were found in a source.xml and that no drop accounts for.

/** Makes a book's foreign entries those of `found`, the entries of its file, that are not Catchword's own. */
export function adoptForeign(commit: Commit, book: string, found: Entry[]): void {
  const names = new Set(accountedNames(commit.catalog, book));
  const accounted = (name: string): boolean =>
    names.has(name) || isWantedByDisplaced(commit.catalog, uniqueKeyOfPath(name.slice(1)));
  const entries = found.flatMap((entry) => pruneForeign(entry, accounted) ?? []);
  const old = foreignRows(commit.catalog, book);
  if (old.length === entries.length && old.every(({ entry }, i) => entry === JSON.stringify(entries[i]))) return;
  for (const row of old) removeRow(commit, row);
  const collation = collationOf(commit, book);
  for (const [position, entry] of entries.entries()) addForeign(commit, { book, position }, entry, collation);
}

/** Takes out of the foreign entries whatever a drop's new row now accounts for. */
export function accountFor(commit: Commit, { book, pages }: NewRow): void {
  const names = new Set(pages.map(({ path }) => `/${path}`));
  for (const { path } of pages) {
    for (const row of foreignRowsNaming(commit.catalog, book, path)) {
      removeRow(commit, row);
      const rest = pruneForeign(entryOf(row), (name) => names.has(name));
      if (rest) addForeign(commit, row, rest, collationOf(commit, book));
    }
  }
}

export function sortForeign(commit: Commit, book: string, collation: Collation): void {
  const rows = foreignRows(commit.catalog, book);
  for (const row of rows) removeRow(commit, row);
  for (const row of rows) addForeign(commit, row, entryOf(row), collation);
}

export function purgeForeign(commit: Commit, book: string): void {
  for (const row of foreignRows(commit.catalog, book)) removeRow(commit, row, true);
}

function addForeign(commit: Commit, at: Pick<NewRow, 'book' | 'position'>, entry: Entry, collation: Collation): void {
  const { book, position } = at;
  addRow(commit, { ...placeForeign(entry, position, collation), book, position, owner: FOREIGN, entry });
}

function collationOf({ catalog }: Commit, book: string): Collation {
  return findBookRow(catalog, book)?.collation ?? 'natural';
}

function entryOf(row: StoredRow): Entry {
  return JSON.parse(row.entry as string);
}
