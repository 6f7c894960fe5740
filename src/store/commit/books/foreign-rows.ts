import { nameOf } from '../../../base/names.js';
import { dropsWithoutGoodVersion } from '../../../catalog/tables/drops.js';
import { retireName } from '../../../catalog/tables/history.js';
import { nestedForeignIn, replaceNestedForeign } from '../../../catalog/tables/nested-foreign.js';
import {
  FOREIGN,
  foreignRows,
  foreignRowsNaming,
  type NewRow,
  rowsHolding,
  type StoredRow,
} from '../../../catalog/tables/toc-rows.js';
import { divisionsOf, type Entry, nameOfEntry } from '../../../toc/entry.js';
import { type IsAccounted, type NestedEntry, splitForeign } from '../../../toc/foreign-entries.js';
import { placeForeign } from '../../../toc/place-entries.js';
import type { Commit } from '../commit.js';
import { addRow, removeRow } from './change-rows.js';

// Entries that were found in a source.xml and that no drop accounts for.

/** Makes a book's foreign entries those of `found`, the entries of its file, that are not accounted for. */
export function adoptForeign(commit: Commit, book: string, found: Entry[], accounted: IsAccounted): void {
  const { top, nested } = splitForeign(found, accounted);
  saveNested(commit, book, nested);
  const old = foreignRows(commit.catalog, book);
  if (old.length === top.length && old.every(({ entry }, i) => entry === JSON.stringify(top[i]))) return;
  for (const row of old) removeRow(commit, row);
  for (const [position, entry] of top.entries()) addForeign(commit, { book, position }, entry);
}

/** Takes out of the foreign rows whatever a drop's new row now accounts for. */
export function accountFor(commit: Commit, { book, pages }: NewRow): void {
  const { catalog } = commit;
  const paths = pages.filter(({ nestedForeign }) => !nestedForeign).map(({ path }) => path);
  const names = new Set(paths.map((path) => `/${path}`));
  for (const path of paths) {
    for (const row of foreignRowsNaming(catalog, book, path)) {
      removeRow(commit, row);
      const { top, nested } = splitForeign([entryOf(row)], (name) => names.has(name));
      for (const rest of top) addForeign(commit, row, rest);
      if (nested.length > 0) saveNested(commit, book, [...nestedForeignIn(catalog, book), ...nested]);
    }
  }
}

/** Takes out of the nested entries whatever drops now account for. Those whose host has left go to the top level. */
export function checkNested(commit: Commit, book: string): void {
  const { catalog } = commit;
  const isDropEntry = (name: string): boolean => rowsHolding(catalog, book, name.slice(1)).length > 0;
  const nested = nestedForeignIn(catalog, book).flatMap(({ host, entry }) => {
    const { top, nested } = splitForeign([entry], isDropEntry);
    return [...top.map((rest) => ({ host, entry: rest })), ...nested];
  });
  const orphans = nested.filter(({ host }) => !isDropEntry(`/${host}`));
  saveNested(
    commit,
    book,
    nested.filter((one) => !orphans.includes(one)),
  );
  if (orphans.length === 0) return;
  let position = foreignRows(catalog, book).at(-1)?.position ?? -1;
  for (const { entry } of orphans) addForeign(commit, { book, position: ++position }, entry);
}

/**
 * Removes a book's foreign entries, and retires them lest the file on disk bring them back. One stays that has the file
 * name of a bad drop with no good version: the catalog that knew it for that drop's last good version was lost.
 */
export function purgeForeign(commit: Commit, book: string): void {
  const { catalog } = commit;
  const entries = [
    ...foreignRows(catalog, book).map(entryOf),
    ...nestedForeignIn(catalog, book).map(({ entry }) => entry),
  ];
  if (entries.length === 0) return;
  const badNames = new Set(dropsWithoutGoodVersion(catalog).map(nameOf));
  const kept: Entry[] = [];
  for (const entry of entries.flatMap((one) => divisionsOf(one))) {
    if (entry.path !== undefined && badNames.has(nameOf(entry.path))) {
      kept.push({
        ...entry,
        content: entry.content.filter((item) => typeof item === 'string' || item.kind === 'section'),
      });
      continue;
    }
    retireName(catalog, book, nameOfEntry(entry));
    if (entry.path !== undefined) retireName(catalog, book, `/${entry.path}`);
  }
  adoptForeign(commit, book, kept, () => false);
}

function saveNested(commit: Commit, book: string, nested: NestedEntry[]): void {
  const old = nestedForeignIn(commit.catalog, book);
  if (JSON.stringify(old) === JSON.stringify(nested)) return;
  replaceNestedForeign(commit.catalog, book, nested);
  const change = commit.book(book);
  change.hosts = [...(change.hosts ?? []), ...[...old, ...nested].map(({ host }) => host)];
}

function addForeign(commit: Commit, at: Pick<NewRow, 'book' | 'position'>, entry: Entry): void {
  const { book, position } = at;
  addRow(commit, { ...placeForeign(entry, position), book, position, owner: FOREIGN, entry });
}

function entryOf(row: StoredRow): Entry {
  return JSON.parse(row.entry as string);
}
