import { encodePath } from '../base/names.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import { type Address, hashFor } from '../toc/address.js';

/** Adds a query string, leaving out empty values. */
export function urlWith(path: string, values: Record<string, string | number | undefined>): string {
  const pairs = Object.entries(values).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** The page of a book or of a chapter. One is a folder of the library and the other a file, so they cannot clash. */
export function readUrl(path: string): string {
  return `/read/${encodePath(path)}`;
}

/** The shelf of one journal. */
export function journalUrl(id: string): string {
  return urlWith('/', { journal: id });
}

export function documentUrl(path: string): string {
  return `/documents/${encodePath(path)}`;
}

/** Gives URLs for a reader who is in `book`, and stays in it: a document has an address for each of its books. */
export function linker(library: LibraryQueries, book: string): (target: Address) => string {
  const urlOf = (path: string): string => {
    const books = library.listings(path).map((listing) => listing.book);
    if (books.length === 0) return documentUrl(path);
    return urlWith(readUrl(path), {
      book: books.includes(book) && books.some((other) => other !== book) ? book : undefined,
    });
  };
  const known = new Map<string, string>();
  return ({ path, fragment }) => {
    if (!known.has(path)) known.set(path, urlOf(path));
    return known.get(path) + hashFor(fragment);
  };
}
