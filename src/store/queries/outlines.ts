import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import type { Catalog } from '../../catalog/catalog.js';
import { findTocVersion } from '../../catalog/tables/books.js';
import { firstRankHolding, needsOutline, onlyRowHolding, ownRowJson, rowsJson } from '../../catalog/tables/toc-rows.js';
import { type Outline, type PlaceInBook, type ReadingInBook, readOutline } from '../../toc/in-book/outline.js';

/** In characters of stored JSON. An outline takes several times that in memory. */
const MAX_SIZE = 8 * MEGABYTE;

/** Reads the outlines of books, and keeps each while its TOC stays the same. */
export class Outlines {
  readonly #kept = new LRUCache<string, { version: string; outline: Outline }>({ maxSize: MAX_SIZE });

  /** Undefined for a book whose rows can be served as they are stored. */
  ofBook(catalog: Catalog, book: string): Outline | undefined {
    return needsOutline(catalog, book) ? this.#read(catalog, book, '', () => rowsJson(catalog, book)) : undefined;
  }

  /** In a book that needs no outline, one top-level entry is all that is read, and `row` is always 0. */
  placeOf(catalog: Catalog, book: string, path: string): PlaceInBook | undefined {
    const whole = this.ofBook(catalog, book);
    if (whole) return whole.places.get(path);
    const rank = firstRankHolding(catalog, book, path);
    return rank === undefined
      ? undefined
      : this.#read(catalog, book, rank, () => rowsJson(catalog, book, rank, 1)).places.get(path);
  }

  /** Nearly always this reads one row, in a book of any kind and size. */
  readingOf(catalog: Catalog, book: string, path: string): ReadingInBook | undefined {
    const id = onlyRowHolding(catalog, book, path);
    if (id === undefined) return this.placeOf(catalog, book, path);
    return this.#read(catalog, book, `#${id}`, () => ownRowJson(catalog, id)).places.get(path);
  }

  #read(catalog: Catalog, book: string, part: string, readRows: () => { owner: string; json: string }[]): Outline {
    const key = `${part}\n${book}`;
    const version = `${catalog.generation}.${findTocVersion(catalog, book)}`;
    const kept = this.#kept.get(key);
    if (kept?.version === version) return kept.outline;
    const rows = readRows();
    const outline = readOutline(rows);
    // Even the largest book must fit, since its outline is the costliest to read again.
    const size = Math.min(
      rows.reduce((sum, { json }) => sum + json.length, 500),
      MAX_SIZE * 0.75,
    );
    this.#kept.set(key, { version, outline }, { size });
    return outline;
  }
}
