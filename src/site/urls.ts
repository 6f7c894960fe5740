import { encodePath } from '../base/names.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import { hashFor } from '../toc/address.js';
import type { Linker, SiteUrls } from './site.js';
import { STATIC_VERSION } from './static-files.js';

/** The URLs of the service. `root` is the path of its public address, or the whole of that. */
export function serviceUrls(library: LibraryQueries, root: string): SiteUrls {
  const documentIn = (book: string, path: string): string => {
    const books = library.listings(path).map((listing) => listing.book);
    if (books.length === 0) return documentUrl(root, path);
    return urlWith(readUrl(root, path), {
      book: books.includes(book) && books.some((other) => other !== book) ? book : undefined,
    });
  };
  return {
    root,
    shelf: ({ journal, q, page } = {}) => urlWith(root, { journal, q, page }),
    book: (uri, { q, part, page } = {}) => urlWith(readUrl(root, uri), { q, part, page }),
    linker: (book) => linkerBy((path) => documentIn(book, path)),
    image: (path) => documentUrl(root, path),
    find: () => `${root}find`,
    feed: (book) => urlWith(`${root}feed.xml`, { book }),
    staticFile: (name) => `${root}static/${STATIC_VERSION}/${name}`,
    css: () => `${root}site.css`,
  };
}

/** Asks for each document's URL once. */
export function linkerBy(urlOf: (path: string) => string | undefined): Linker {
  const known = new Map<string, string | undefined>();
  return ({ path, fragment }) => {
    if (!known.has(path)) known.set(path, urlOf(path));
    const url = known.get(path);
    return url && url + hashFor(fragment);
  };
}

/** Adds a query string, leaving out empty values. */
export function urlWith(path: string, values: Record<string, string | number | undefined>): string {
  const pairs = Object.entries(values).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** The page of a book or of a chapter. One is a folder of the library and the other a file, so they cannot clash. */
export function readUrl(root: string, path: string): string {
  return `${root}read/${encodePath(path)}`;
}

export function documentUrl(root: string, path: string): string {
  return `${root}documents/${encodePath(path)}`;
}

/** The path of a public address, with a slash at each end. */
export function rootOf(baseUrl: string | undefined): string {
  return baseUrl === undefined ? '/' : new URL(baseUrl).pathname.replace(/^\/+/, '/');
}
