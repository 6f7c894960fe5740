import { LRUCache } from 'lru-cache';
import { pacer } from '../../base/pace.js';
import { ProblemError } from '../../base/problem.js';
import type { LibraryQueries, LocatedDocument } from '../../store/queries/library-queries.js';
import type { SourceInBook } from '../render/render-task.js';
import type { RenderPool } from '../render-pool.js';
import type { IdFinder } from './follow-link.js';

/** The documents of a book that seem to have each id, in reading order. */
type PathsById = Map<string, string[]>;

interface IdIndex {
  version: string;
  documents: Map<string, { hash: string | null; ids: string[] }>;
  pathsById: PathsById;
}

const BATCH = 250;

/** Knows which chapter has which id, for references that name no file, such as DocBook's `linkend`. */
export class Targets implements IdFinder {
  readonly #library: LibraryQueries;
  readonly #renderer: RenderPool;
  readonly #indexes = new LRUCache<string, IdIndex>({ maxSize: 1_000_000, sizeCalculation: cacheSizeOf });
  readonly #building = new Map<string, Promise<IdIndex>>();
  readonly #titles = new LRUCache<string, Map<string, string>>({
    maxSize: 200_000,
    sizeCalculation: ({ size }) => size + 10,
  });

  constructor(library: LibraryQueries, renderer: RenderPool) {
    this.#library = library;
    this.#renderer = renderer;
  }

  /** The first chapter of a book that has an element with this id. */
  async chapterWithId(book: string, id: string, except: string): Promise<string | undefined> {
    const { pathsById } = await this.#indexOf(book);
    for (const path of pathsById.get(id) ?? [])
      if (path !== except && (await this.titlesIn(book, path)).has(id)) return path;
    return undefined;
  }

  /** By id; '' for an element with no title. */
  async titlesIn(book: string, path: string): Promise<Map<string, string>> {
    const document = this.#library.locate(path);
    if (!document) return new Map();
    const place = this.#library.inBook(book, path);
    const label = place?.headings.get('')?.label;
    const key = JSON.stringify([document.stamp, place?.filters, label]);
    const inBook = (): LocatedDocument => ({ ...document, filters: this.#library.filters(place?.filters), label });
    const titles =
      this.#titles.get(key) ??
      new Map(await this.#renderer.perform('titles', inBook(), path, true).catch(emptyOnProblem));
    this.#titles.set(key, titles);
    return titles;
  }

  async titlesInSource(book: string, source: SourceInBook): Promise<ReadonlyMap<string, string>> {
    const { version, changedAt } = this.#library.book(book) ?? {};
    const key = JSON.stringify([source, version, changedAt, this.#library.dropDigest(source.file)]);
    const titles =
      this.#titles.get(key) ??
      new Map(await this.#renderer.perform('sourceTitles', source, source.file, true).catch(emptyOnProblem));
    this.#titles.set(key, titles);
    return titles;
  }

  #indexOf(book: string): IdIndex | Promise<IdIndex> {
    const { version: number, changedAt } = this.#library.book(book) ?? {};
    const version = `${number} ${changedAt} ${book}`;
    const last = this.#indexes.get(book);
    if (last?.version === version) return last;
    const building = this.#building.get(version) ?? this.#buildIndex(book, version, last);
    this.#building.set(version, building);
    return building.finally(() => this.#building.delete(version));
  }

  /** Reads only the documents that changed since the last index was built. */
  async #buildIndex(book: string, version: string, last: IdIndex | undefined): Promise<IdIndex> {
    const documents: IdIndex['documents'] = new Map();
    const changed: string[] = [];
    for (const { path, hash } of this.#library.pageHashes(book)) {
      const known = last?.documents.get(path);
      if (hash === null || known?.hash !== hash) changed.push(path);
      documents.set(path, { hash, ids: known?.ids ?? [] });
    }
    const pace = pacer();
    for (let from = 0; from < changed.length; from += BATCH) {
      const batch = [];
      for (const path of changed.slice(from, from + BATCH)) {
        const document = this.#library.locate(path);
        if (document) batch.push(document);
        await pace();
      }
      const found = await this.#renderer.perform('ids', batch, book, true).catch(emptyOnProblem);
      for (const [index, { path }] of batch.entries())
        Object.assign(documents.get(path) ?? {}, { ids: found[index] ?? [] });
    }
    const pathsById: PathsById = new Map();
    for (const [path, { ids }] of documents) {
      for (const id of ids) pathsById.get(id)?.push(path) ?? pathsById.set(id, [path]);
      await pace();
    }
    const index = { version, documents, pathsById };
    this.#indexes.set(book, index);
    return index;
  }
}

/** Capped so that even the largest book fits in the cache, since its index is the costliest to rebuild. */
function cacheSizeOf({ documents, pathsById }: IdIndex): number {
  return Math.min(1 + 10 * documents.size + pathsById.size, 900_000);
}

/** A document that is past a limit offers no targets. */
function emptyOnProblem(error: unknown): never[] {
  if (error instanceof ProblemError) return [];
  throw error;
}
