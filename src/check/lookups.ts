import { ProblemError } from '../base/problem.js';
import type { Catalog } from '../catalog/catalog.js';
import { checkedPagesAt } from '../catalog/tables/check-queue.js';
import { pathWithId } from '../catalog/tables/check-results.js';
import type { IdFinder, LinkContext } from '../site/links/follow-link.js';
import type { SourceInBook } from '../site/render/render-task.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { PerformCheckTask } from './check-task.js';
import { bookNeed, idNeed, pathNeed, stemNeed } from './needs.js';
import { storedReading } from './save-results.js';

interface SourceIds {
  titles: ReadonlyMap<string, string>;
  reads: string[];
}

/** Answers what one batch of pages asks of the library. Each answer adds to the `needs` of the page that asked. */
export class Lookups {
  readonly #catalog: Catalog;
  readonly #library: LibraryQueries;
  readonly #perform: PerformCheckTask;
  readonly #sources = new Map<string, Promise<SourceIds>>();
  readonly #fragments = new Map<number, ReadonlySet<string> | undefined>();

  constructor(catalog: Catalog, library: LibraryQueries, perform: PerformCheckTask) {
    this.#catalog = catalog;
    this.#library = library;
    this.#perform = perform;
  }

  files(needs: Set<string>, hasMaster: boolean): LinkContext['library'] {
    const library = this.#library;
    const noting = (path: string): string => {
      needs.add(pathNeed(path));
      return path;
    };
    return {
      locate: (path) => library.locate(noting(path)),
      publishedBy: (file) => library.publishedBy(file && noting(file)).map(noting),
      listings: (path) => library.listings(noting(path)),
      filters: (id) => library.filters(id),
      pathsNamed: (start) => {
        // A whole name is sought only in another letter case of a path that has been noted already.
        if (start.endsWith('.')) needs.add(stemNeed(start.slice(0, -1)));
        return library.pathsNamed(start);
      },
      partWithId: (book, id) => {
        if (hasMaster) needs.add(bookNeed(book));
        return library.partWithId(book, id);
      },
      isLeftOut: (book, place, path) => {
        if (library.listings(noting(path)).some((listing) => listing.book === book)) return false;
        needs.add(bookNeed(book)).add(pathNeed(place.master ?? ''));
        return library.isLeftOut(book, place, path);
      },
    };
  }

  ids(needs: Set<string>): IdFinder {
    return {
      chapterWithId: async (book, id, except) => {
        needs.add(idNeed(book, id));
        return pathWithId(this.#catalog, book, id, except);
      },
      titlesInSource: async (_, source) => {
        const key = JSON.stringify(source);
        const reading = this.#sources.get(key) ?? this.#readSource(source);
        this.#sources.set(key, reading);
        const { titles, reads } = await reading;
        for (const path of reads) needs.add(pathNeed(path));
        return titles;
      },
    };
  }

  /** Whether a document is known to lack a fragment, as it is read in `book`, or else in its own. An asset never is. */
  lacksFragment(book: string, path: string, fragment: string, needs: Set<string>): boolean {
    needs.add(pathNeed(path));
    const pages = checkedPagesAt(this.#catalog, path);
    const page = pages.find((one) => one.book === book) ?? pages[0];
    if (!page) return false;
    if (!this.#fragments.has(page.id)) {
      const reading = storedReading(this.#catalog, page);
      this.#fragments.set(
        page.id,
        reading && !reading.isOpaque ? new Set([...reading.ids, ...reading.anchors]) : undefined,
      );
    }
    return this.#fragments.get(page.id)?.has(fragment) === false;
  }

  isInInbox(file: string, needs: Set<string>): boolean {
    needs.add(pathNeed(file));
    return this.#library.dropDigest(file) !== undefined;
  }

  async #readSource(source: SourceInBook): Promise<SourceIds> {
    try {
      const { ids, reads } = await this.#perform('sourceIds', source, source.file);
      return { titles: new Map(ids.map((id) => [id, ''])), reads };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return { titles: new Map(), reads: [source.file] };
    }
  }
}
