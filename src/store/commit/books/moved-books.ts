import { parentPath } from '../../../base/names.js';
import { warning } from '../../../base/problem.js';
import type { Catalog } from '../../../catalog/catalog.js';
import { findBookRow } from '../../../catalog/tables/books.js';
import {
  findAlias,
  forgetFormerPlaces,
  hasDropsIn,
  listFormerBooks,
  saveAlias,
  successorsOf,
  wasBookBefore,
} from '../../../catalog/tables/former-books.js';
import { setProblems } from '../../../catalog/tables/problems.js';
import type { Commit } from '../commit.js';

/** The books that an upgrade has left without drops, each with the books that have those now. */
export function findMovedBooks(catalog: Catalog): Map<string, string[]> {
  const emptied = listFormerBooks(catalog).filter((book) => !hasDropsIn(catalog, book));
  const moves = emptied.map((book): [string, string[]] => [book, successorsOf(catalog, book)]);
  return new Map(moves.filter(([, successors]) => successors.length > 0));
}

/** Ends an upgrade: each moved book's URI becomes an alias. Its manual edits go along where it was only renamed. */
export function aliasMovedBooks(commit: Commit): void {
  const { catalog } = commit;
  const moves = findMovedBooks(catalog);
  const sources = new Map<string, number>();
  for (const book of [...moves.values()].flat()) sources.set(book, (sources.get(book) ?? 0) + 1);
  for (const [book, [target = book, ...others]] of moves) {
    saveAlias(catalog, book, target);
    const change = commit.book(book);
    const edits = findBookRow(catalog, book)?.manualEdits;
    const isRenamed = others.length === 0 && sources.get(target) === 1 && !wasBookBefore(catalog, target);
    if (!edits || !isRenamed || findBookRow(catalog, target)?.manualEdits) continue;
    commit.book(target).manualEdits = JSON.parse(edits);
    change.manualEdits = null;
  }
  forgetFormerPlaces(catalog);
}

/** Warns of each old `source.xml` that stays, for edits or foreign entries, while its URI leads to another book. */
export function reportLeftBehind({ catalog, books }: Commit): void {
  for (const book of books.keys()) {
    const target = findAlias(catalog, book);
    if (target === undefined) continue;
    const isLeft = findBookRow(catalog, book)?.present && !hasDropsIn(catalog, book);
    const message = `an upgrade moved this book's chapters to ${target}, and this file has edits or entries that did not go along; copy what still holds into /${parentPath(target)}, then delete this file`;
    setProblems(
      catalog,
      `moved:${book}`,
      isLeft ? [warning('edits-left-behind', message, { file: `/${parentPath(book)}` })] : [],
    );
  }
}
