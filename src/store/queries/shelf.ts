import type { Catalog } from '../../catalog/catalog.js';
import { type Book, countBooks, findBook } from '../../catalog/tables/books.js';
import { issuesOf, type Journal, listJournals, listOtherBooks } from '../../catalog/tables/issues.js';
import { type Issue, newestFirst } from '../../toc/journal/issue.js';

export interface ShelfQuery {
  /** Text to look for in titles and URIs. */
  q: string;
  /** The id of the one journal to show. */
  journal?: string;
  offset: number;
  limit: number;
}

/** One page of the books: those that are no issues, then each journal's issues, newest first. */
export interface Shelf {
  total: number;
  /** All that were found, on any page. */
  journals: Journal[];
  books: Book[];
  groups: { journal: Journal; issues: { book: Book; issue: Issue }[] }[];
}

const BY_TITLE = new Intl.Collator('en', { numeric: true });

/** Only the journals that reach into the page have their issues read. */
export function readShelf(catalog: Catalog, { q, journal: only, offset, limit }: ShelfQuery): Shelf {
  const journals = listJournals(catalog, q)
    .filter(({ id }) => !only || id === only)
    .sort((a, b) => BY_TITLE.compare(a.title, b.title));
  const issueCount = journals.reduce((sum, { issues }) => sum + issues, 0);
  const total = only ? issueCount : countBooks(catalog, q).books;
  const books = only ? [] : listOtherBooks(catalog, q, offset, limit).flatMap((uri) => findBook(catalog, uri) ?? []);

  const groups: Shelf['groups'] = [];
  let start = total - issueCount;
  for (const journal of journals) {
    const [from, to] = [Math.max(offset - start, 0), Math.min(offset + limit - start, journal.issues)];
    start += journal.issues;
    if (from >= to) continue;
    const issues = newestFirst(issuesOf(catalog, journal.id, q))
      .slice(from, to)
      .flatMap(({ book: uri, issue }) => {
        const book = findBook(catalog, uri);
        return book ? { book, issue } : [];
      });
    groups.push({ journal, issues });
  }
  return { total, journals, books, groups };
}
