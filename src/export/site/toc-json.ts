import type { Book } from '../../catalog/tables/books.js';
import type { Linker } from '../../site/site.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { addressOf } from '../../toc/address.js';

/** A book's TOC as its route gives it, except that each `href` leads to a page. */
export function exportedToc(library: LibraryQueries, { uri, title, language, total }: Book, link: Linker): string {
  const entries = (library.toc(uri, { offset: 0, limit: -1 })?.entries ?? []).map((json) => JSON.parse(json));
  const toc = { uri, title, language: language ?? undefined, issue: library.issue(uri), total, entries };
  return JSON.stringify(toc, (name, value) => {
    if (name !== 'href') return value;
    const address = addressOf({ href: value });
    return address && link(address);
  });
}
