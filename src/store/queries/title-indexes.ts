import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import type { Catalog } from '../../catalog/catalog.js';
import type { Book } from '../../catalog/tables/books.js';
import { findOrder } from '../../catalog/tables/sort-keys.js';
import { isLanguage } from '../../toc/collation.js';
import { titleFinder } from '../../toc/order/find-by-title.js';
import { tagOfBook } from '../../toc/order/languages.js';
import { indexSortKeys, indexTitles, type LetterIndex } from '../../toc/order/letter-index.js';
import type { TocEntry } from '../../toc/write-entry.js';

/** In characters of stored JSON. The entries take several times that in memory. */
const MAX_SIZE = 16 * MEGABYTE;

/** The ways to an entry by its title. */
export interface TitleIndex {
  /** The top-level entries. They are shared, and not to be changed. */
  entries: TocEntry[];
  letters(): LetterIndex | undefined;
  startingWith(start: string): TocEntry[];
}

/** Makes the title indexes of books, and keeps each while its TOC stays the same. */
export class TitleIndexes {
  readonly #kept = new LRUCache<string, { version: string; index: TitleIndex }>({ maxSize: MAX_SIZE });

  /** `readEntries` gives the JSON of the book's top-level entries. */
  ofBook(catalog: Catalog, book: Book, readEntries: () => string[]): TitleIndex {
    const version = `${catalog.generation}.${book.tocVersion}`;
    const kept = this.#kept.get(book.uri);
    if (kept?.version === version) return kept.index;
    const rows = readEntries();
    const entries = rows.map((json): TocEntry => JSON.parse(json));
    const { collation, byTitle } = findOrder(catalog, book.uri).order;
    const tag = isLanguage(collation) ? collation : tagOfBook(book.language);
    const finder = once(() => titleFinder(entries, tag));
    const index: TitleIndex = {
      entries,
      letters: once(() => (byTitle ? indexSortKeys(entries, tag) : indexTitles(entries, tag))),
      startingWith: (start) => finder()(start),
    };
    // Even the largest book must fit, since it is the costliest to read again.
    const size = Math.min(
      rows.reduce((sum, json) => sum + json.length, 500),
      MAX_SIZE * 0.75,
    );
    this.#kept.set(book.uri, { version, index }, { size });
    return index;
  }
}

function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
