import { warning } from '../../../base/problem.js';
import type { Catalog } from '../../../catalog/catalog.js';
import { setProblems } from '../../../catalog/tables/problems.js';
import {
  collationsIn,
  countKeyedRows,
  findKeyedRow,
  findOrder,
  keyedRows,
  keyKindsIn,
  saveOrder,
  saveRank,
} from '../../../catalog/tables/sort-keys.js';
import type { Collation } from '../../../toc/collation.js';
import {
  type BookOrder,
  COMPARED,
  comparatorOf,
  KEYED,
  orderOf,
  rankOfKey,
  UNKEYED,
} from '../../../toc/order/book-order.js';
import { ICU_VERSION } from '../../../toc/order/languages.js';
import type { Commit } from '../commit.js';
import { rankAll, rankOne } from './compared-ranks.js';

/**
 * A row enters a book with a rank made from its own key and rules. This gives the book one order, and moves the new
 * rows to their places in that. Where the order itself has changed, it moves them all.
 */
export function orderBook(commit: Commit, book: string, language: string | undefined): void {
  const { catalog } = commit;
  const change = commit.book(book);
  const stored = findOrder(catalog, book);
  const order = orderOf(chooseCollation(catalog, book, stored.order), keyKindsIn(catalog, book), language);
  const wanted = { order, icu: order.compared ? ICU_VERSION : null };
  if (JSON.stringify(wanted) !== JSON.stringify(stored)) {
    saveOrder(catalog, book, wanted);
    change.toc = true;
    if (order.compared) rankAll(catalog, book, comparatorOf(order));
    else for (const row of keyedRows(catalog, book)) saveRank(catalog, row, rankOfKey(row, order.collation));
  } else if (order.compared) {
    rankNewRows(catalog, book, order);
  } else {
    for (const { rank, collation } of change.keyed ?? []) {
      const row = collation === order.collation ? undefined : findKeyedRow(catalog, book, rank);
      if (row) saveRank(catalog, row, rankOfKey(row, order.collation));
    }
  }
}

/** Any other goes before the default, and among those that of the first drop by path. */
function chooseCollation(catalog: Catalog, book: string, old: BookOrder): Collation {
  const [chosen, ...others] = collationsIn(catalog, book).sort(
    (a, b) => Number(a.collation === 'natural') - Number(b.collation === 'natural') || (a.file < b.file ? -1 : 1),
  );
  const problems = others.map(({ collation, file }) => {
    const message = `its rules give the collation ${collation}, but the book ${book} is ordered by ${chosen?.collation}, as those of ${chosen?.file} say; give all of the book's drops one collation`;
    return warning('collation-conflict', message, { file });
  });
  setProblems(catalog, `collations:${book}`, problems);
  // No rule is about foreign entries, so a book that has only those keeps its order.
  return chosen?.collation ?? (countKeyedRows(catalog, book, KEYED, UNKEYED, 1) > 0 ? old.collation : 'natural');
}

function rankNewRows(catalog: Catalog, book: string, order: BookOrder): void {
  const rows = keyedRows(catalog, book, KEYED, COMPARED);
  const compare = comparatorOf(order);
  // Where they are many, sorting the book is quicker than a search for each.
  const few = rows.length * 4;
  if (countKeyedRows(catalog, book, COMPARED, UNKEYED, few) < few) rankAll(catalog, book, compare);
  else for (const row of rows) rankOne(catalog, book, row, compare);
}
