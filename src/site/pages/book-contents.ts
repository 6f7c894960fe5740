import type { LibraryQueries } from '../../store/queries/library-queries.js';
import type { TocEntry } from '../../toc/write-entry.js';
import type { Markup } from '../markup.js';
import { noticeMark } from '../notices.js';
import type { Linker, SiteUrls } from '../site.js';
import { entryLabel } from './contents-list.js';

/**
 * A book's TOC, for the lists beside its chapters. Neighbouring pages list nearly the same entries, so whoever makes
 * many pages from one state of the library passes one of these to all, and each entry is read and written out once.
 */
export class BookContents {
  readonly #library: LibraryQueries;
  readonly #book: string;
  /** The top-level entries that have been read, by their number. */
  readonly #entries = new Map<number, TocEntry>();
  /** By the root of a page's URLs. */
  readonly #labels = new Map<string, Map<TocEntry, Markup>>();

  constructor(library: LibraryQueries, book: string) {
    this.#library = library;
    this.#book = book;
  }

  /** Top-level entries, which the caller must not change. */
  entries(offset: number, limit: number): TocEntry[] {
    const found: TocEntry[] = [];
    for (let entry = this.#entries.get(offset); entry && found.length < limit; ) {
      found.push(entry);
      entry = this.#entries.get(offset + found.length);
    }
    if (found.length === limit) return found;
    const from = offset + found.length;
    const rows = this.#library.toc(this.#book, { offset: from, limit })?.entries ?? [];
    const read = rows.map((json): TocEntry => JSON.parse(json));
    for (const [index, entry] of read.entries()) this.#entries.set(from + index, entry);
    return [...found, ...read].slice(0, limit);
  }

  /** Gives the label of an entry, on a page with these URLs that is not the entry's own. */
  labeller({ root }: SiteUrls, link: Linker): (entry: TocEntry) => Markup {
    const labels = this.#labels.get(root) ?? new Map<TocEntry, Markup>();
    this.#labels.set(root, labels);
    return (entry) => {
      const known = labels.get(entry);
      if (known) return known;
      const label = entryLabel(entry, link, false, noticeMark(entry));
      labels.set(entry, label);
      return label;
    };
  }
}
