import { closeSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stampAt } from '../../base/fs/stamp.js';
import { hashOf } from '../../base/hash.js';
import { nameOf, parentPath } from '../../base/names.js';
import { type Book, countBooks, findBook, findBookRow, findTocVersion, listBooks } from '../../catalog/tables/books.js';
import { documentsOf, findDocument, listAllDocuments, pathsByName } from '../../catalog/tables/documents.js';
import { findDrop, recentDrops } from '../../catalog/tables/drops.js';
import { findFilters } from '../../catalog/tables/filters.js';
import { findIssue } from '../../catalog/tables/issues.js';
import { linksTo } from '../../catalog/tables/links.js';
import { nestedForeignIn } from '../../catalog/tables/nested-foreign.js';
import { readState } from '../../catalog/tables/state.js';
import {
  entriesJson,
  firstPageOf,
  foreignRows,
  needsOutline,
  pageBeside,
  pageHashesOf,
  pagesOf,
  placesOf,
} from '../../catalog/tables/toc-rows.js';
import { isXmlName } from '../../formats/extensions.js';
import type { Page } from '../../toc/entry-rows.js';
import type { Filter } from '../../toc/in-book/conditions.js';
import type { Heading, PlaceInBook, ReadingInBook } from '../../toc/in-book/outline.js';
import type { Issue } from '../../toc/journal/issue.js';
import { parentPieces, parentTextOf } from '../parent/parent-text.js';
import type { Store } from '../store.js';
import { findPlace, type ReadingPlace } from './find-place.js';
import { LabelledTocs } from './labelled-tocs.js';
import { type OpenDocument, openDocument } from './open-document.js';
import { Outlines } from './outlines.js';
import { readShelf, type Shelf, type ShelfQuery } from './shelf.js';
import { type TitleIndex, TitleIndexes } from './title-indexes.js';

/** A negative limit is none. */
export interface Paging {
  offset: number;
  limit: number;
}

/** Where a document stands in its book. */
export interface Position {
  book: string;
  previous?: Page;
  next?: Page;
}

/** A document, for another process to read. */
export interface LocatedDocument extends Omit<OpenDocument, 'descriptor'> {
  path: string;
  /** The drop that it came from; its own path where no drop owns it. */
  file: string;
  /** Those of the book that it is read in. */
  filters?: Filter[];
  /** Its label in that book. */
  label?: string;
}

export interface RecentDrop {
  file: string;
  /** In milliseconds. */
  seenAt: number;
  failed: boolean;
}

/** The library as readers see it. Every answer comes from the catalog, so it has the commits of every process. */
export class LibraryQueries {
  readonly #store: Store;
  readonly #outlines = new Outlines();
  readonly #labelledTocs = new LabelledTocs();
  readonly #titleIndexes = new TitleIndexes();

  constructor(store: Store) {
    this.#store = store;
  }

  books(query: string, { offset, limit }: Paging): { total: number; books: Book[] } {
    const { catalog } = this.#store;
    return catalog.read(() => ({
      total: countBooks(catalog, query).books,
      books: listBooks(catalog, query, offset, limit),
    }));
  }

  shelf(query: ShelfQuery): Shelf {
    const { catalog } = this.#store;
    return catalog.read(() => readShelf(catalog, query));
  }

  /** Undefined for a book that is no issue of a journal. */
  issue(uri: string): Issue | undefined {
    return findIssue(this.#store.catalog, uri);
  }

  book(uri: string): Book | undefined {
    return findBook(this.#store.catalog, uri);
  }

  /** Changes with a book's TOC, so that what is made from that can be cached. Undefined where there is no such book. */
  tocVersion(uri: string): string | undefined {
    const { catalog } = this.#store;
    const version = findTocVersion(catalog, uri);
    return version === undefined ? undefined : `${catalog.generation}.${version}`;
  }

  /** Each of the top-level entries is the JSON of a TocEntry. What is below `depth` levels may be left out. */
  toc(uri: string, { offset, limit }: Paging, depth?: number): { book: Book; entries: string[] } | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => {
      const book = findBook(catalog, uri);
      if (!book) return undefined;
      const entries = needsOutline(catalog, uri)
        ? this.#labelledTocs.entries(catalog, uri, offset, limit < 0 ? Infinity : offset + limit)
        : entriesJson(catalog, uri, offset, limit, depth);
      return { book, entries };
    });
  }

  /** For finding a book's entries by title. */
  titleIndex(uri: string): TitleIndex | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => {
      const book = findBook(catalog, uri);
      const readEntries = (): string[] => this.toc(uri, { offset: 0, limit: -1 })?.entries ?? [];
      return book && this.#titleIndexes.ofBook(catalog, book, readEntries);
    });
  }

  /** A book's documents in reading order. */
  pages(uri: string): Page[] {
    return pagesOf(this.#store.catalog, uri);
  }

  /** In the first place that a TOC gives it. */
  positionOf(path: string): Position | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => {
      const [place] = placesOf(catalog, path);
      if (!place) return undefined;
      const [previous, next] = [pageBeside(catalog, place, 'previous'), pageBeside(catalog, place, 'next')];
      return { book: place.book, previous, next };
    });
  }

  /** The same for a reader, who may have come by way of `book`. */
  placeOf(path: string, book?: string): ReadingPlace | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => {
      const place = findPlace(catalog, path, book);
      const row = place && this.#outlines.ofBook(catalog, place.book)?.places.get(path)?.row;
      return place && { ...place, row: row ?? place.row };
    });
  }

  /** Each place that a TOC gives a document, the first one first. */
  listings(path: string): (Page & { book: string })[] {
    return placesOf(this.#store.catalog, path);
  }

  /** What a book makes of a document: its master, filters, labels and so on. */
  inBook(book: string, path: string): PlaceInBook | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => this.#outlines.placeOf(catalog, book, path));
  }

  /** The same without labels, for which the whole book would be read. */
  readingInBook(book: string, path: string): ReadingInBook | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => this.#outlines.readingOf(catalog, book, path));
  }

  /** The part of a book that has this id, with its first page. */
  partWithId(book: string, id: string): (Heading & { path: string }) | undefined {
    const { catalog } = this.#store;
    return catalog.read(() => this.#outlines.ofBook(catalog, book)?.parts.get(id));
  }

  /** By the id that a page or a place has for them. */
  filters(id: string | null | undefined): Filter[] {
    return id ? findFilters(this.#store.catalog, id) : [];
  }

  /**
   * The master of a place lists the document, at some depth, and yet it is not in the book. A master that
   * applies its own filters holds an excluded chapter as a fragment.
   */
  isLeftOut(book: string, { master = '', filters }: ReadingInBook, path: string): boolean {
    const { catalog } = this.#store;
    if (placesOf(catalog, path).some((place) => place.book === book)) return false;
    const anyLink = filters !== undefined && isXmlName(path);
    const above = new Set([findDocument(catalog, path)?.file ?? path]);
    for (const file of above)
      for (const link of linksTo(catalog, file)) if (anyLink || link.kind === 'lists') above.add(link.file);
    return above.size > 1 && above.has(master);
  }

  firstPage(uri: string): string | undefined {
    return firstPageOf(this.#store.catalog, uri);
  }

  pageHashes(uri: string): { path: string; hash: string | null }[] {
    return pageHashesOf(this.#store.catalog, uri);
  }

  /** Changes with those of a book's documents that no drop owns, which its version knows nothing of. */
  foreignStamps(uri: string): string[] {
    const { catalog, library } = this.#store;
    if (foreignRows(catalog, uri).length + nestedForeignIn(catalog, uri).length === 0) return [];
    return pageHashesOf(catalog, uri).flatMap(({ path, hash }) => (hash === null ? stampAt(join(library, path)) : []));
  }

  /** The paths of the documents that a drop publishes. */
  publishedBy(file: string): string[] {
    return documentsOf(this.#store.catalog, file).map(({ path }) => path);
  }

  /** The paths of the documents, in any folder, whose file names start so in any letter case. */
  pathsNamed(start: string): string[] {
    // SQLite knows the cases of ASCII letters only.
    const [known = ''] = start.split(/(?![A-Za-z])\p{Changes_When_Casemapped}/u);
    const paths = pathsByName(this.#store.catalog, known);
    return paths.filter((path) => nameOf(path).toLowerCase().startsWith(start.toLowerCase()));
  }

  /** Changes with a file of the inbox, and with what it includes. Undefined where there is no such file. */
  dropDigest(file: string): string | undefined {
    const row = findDrop(this.#store.catalog, file);
    return row && `${row.hash} ${row.digest}`;
  }

  recentDrops(limit: number): RecentDrop[] {
    const rows = recentDrops(this.#store.catalog, limit);
    return rows.map(({ file, seen, failed }) => ({ file, seenAt: seen / 1000, failed: failed === 1 }));
  }

  /** Changes with any book. */
  version(): string {
    const { catalog } = this.#store;
    return `${catalog.generation}.${readState(catalog).version}`;
  }

  /** Changes with any document or asset. It goes through them all. */
  fingerprint(): string {
    return hashOf(listAllDocuments(this.#store.catalog));
  }

  /** A book's parent document with no entries in it. */
  metadata(uri: string): string | undefined {
    const row = findBookRow(this.#store.catalog, uri);
    const text = row && parentTextOf(row);
    return text && text.opening + text.closing + text.end;
  }

  locate(path: string): LocatedDocument | undefined {
    const document = this.open(path);
    if (!document) return undefined;
    const { descriptor, ...facts } = document;
    closeSync(descriptor);
    return { ...facts, path, file: findDocument(this.#store.catalog, path)?.file ?? path };
  }

  open(path: string): OpenDocument | undefined {
    return openDocument(this.#store, path);
  }

  read(path: string): Buffer | undefined {
    const document = this.open(path);
    if (!document) return undefined;
    try {
      return readFileSync(document.descriptor);
    } finally {
      closeSync(document.descriptor);
    }
  }

  /** A book's parent document, made from the catalog as it is at the first piece. See `parentPieces`. */
  *parentPieces(uri: string): Generator<string> {
    const row = findBookRow(this.#store.catalog, uri);
    if (row) yield* parentPieces(this.#store.catalog, row);
  }

  /** A book's `source.xml`; or where that is broken or cannot be written, what it should be. */
  parent(uri: string): Buffer {
    const row = findBookRow(this.#store.catalog, uri);
    const file = row?.writtenVersion === row?.tocVersion ? this.read(parentPath(uri)) : undefined;
    return file && hashOf(file) === row?.writtenHash ? file : Buffer.from([...this.parentPieces(uri)].join(''));
  }
}
