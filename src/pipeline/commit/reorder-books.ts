import type { Catalog } from '../../catalog/catalog.js';
import { booksOrderedWithOther } from '../../catalog/tables/sort-keys.js';
import { ICU_VERSION } from '../../toc/order/languages.js';
import { makeChange, type WriteStages } from './make-change.js';

/** Orders again the books that another version of Node ordered. A commit does that to each book that it touches. */
export async function reorderOutdatedBooks(catalog: Catalog, stages: WriteStages): Promise<void> {
  const books = booksOrderedWithOther(catalog, ICU_VERSION);
  if (books.length === 0) return;
  await makeChange(stages, (commit) => {
    for (const book of books) commit.book(book);
  });
}
