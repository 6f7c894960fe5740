import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import type { Catalog } from '../../catalog/catalog.js';
import { findTocVersion } from '../../catalog/tables/books.js';
import { entriesJson } from '../../catalog/tables/toc-rows.js';
import { type EntryTemplate, labelEntries, toTemplate } from '../../toc/in-book/label-entries.js';

/** In characters of JSON. What is kept of a book takes several times that in memory. */
const MAX_SIZE = 8 * MEGABYTE;
/** Up to here, a page of entries is worked out without the rest of its book. */
const FIRST_ENTRIES = 200;

interface LabelledToc {
  version: string;
  entries: string[];
  /** By their stored JSON. Most of them serve for the next version too. */
  templates: Map<string, EntryTemplate>;
}

/** The TOCs of the books whose rows cannot be served as they are stored. */
export class LabelledTocs {
  readonly #kept = new LRUCache<string, LabelledToc>({ maxSize: MAX_SIZE });

  /** The JSON of the top-level entries from `start` up to but without `end`. */
  entries(catalog: Catalog, book: string, start: number, end: number): string[] {
    const version = `${catalog.generation}.${findTocVersion(catalog, book)}`;
    const kept = this.#kept.get(book);
    if (kept?.version === version) return kept.entries.slice(start, end);

    const templateOf = (json: string): EntryTemplate => kept?.templates.get(json) ?? toTemplate(JSON.parse(json));
    let rows = entriesJson(catalog, book, 0, end <= FIRST_ENTRIES ? end : -1);
    if (rows.length === end && end <= FIRST_ENTRIES) {
      const first = labelEntries(rows.map(templateOf));
      if (first.length >= end) return first.slice(start, end);
      rows = entriesJson(catalog, book, 0, -1);
    }
    const templates = rows.map(templateOf);
    const entries = labelEntries(templates);
    // Even the largest book must fit, since it is the costliest to read again.
    const size = Math.min(
      rows.reduce((sum, json) => sum + json.length, 500),
      MAX_SIZE * 0.75,
    );
    const byJson = new Map(templates.map((template, index) => [rows[index] as string, template]));
    this.#kept.set(book, { version, entries, templates: byJson }, { size });
    return entries.slice(start, end);
  }
}
