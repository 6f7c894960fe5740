import { pagingFor } from '../../site/pages/pager.js';
import { BOOKS_PER_PAGE } from '../../site/pages/shelf-page.js';
import type { ShelfView } from '../../site/site.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import type { Shelf } from '../../store/queries/shelf.js';

/** Gives the pages of a shelf that has only the exported books. */
export function shelfReader(library: LibraryQueries, isExported: (uri: string) => boolean): (view: ShelfView) => Shelf {
  const whole = library.shelf({ q: '', offset: 0, limit: Number.MAX_SAFE_INTEGER });
  const allBooks = whole.books.filter(({ uri }) => isExported(uri));
  const allGroups = whole.groups.flatMap((group) => {
    const issues = group.issues.filter(({ book }) => isExported(book.uri));
    return issues.length > 0 ? { journal: { ...group.journal, issues: issues.length }, issues } : [];
  });

  return ({ journal: only, page = 1 }) => {
    const { offset, limit } = pagingFor(page, BOOKS_PER_PAGE);
    const shown = allGroups.filter(({ journal }) => !only || journal.id === only);
    let total = 0;
    const onPage = <Item>(items: Item[]): Item[] => {
      const start = offset - total;
      total += items.length;
      return items.slice(Math.max(start, 0), Math.max(start + limit, 0));
    };
    const books = onPage(only ? [] : allBooks);
    const groups = shown.map(({ journal, issues }) => ({ journal, issues: onPage(issues) }));
    const journals = shown.map(({ journal }) => journal);
    return { total, journals, books, groups: groups.filter(({ issues }) => issues.length > 0) };
  };
}
