import { LRUCache } from 'lru-cache';
import { pacer } from '../base/pace.js';
import { ProblemError } from '../base/problem.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { RenderPool } from './render-pool.js';

/** The documents of a book that seem to have each id, in reading order. */
type Holders = Map<string, string[]>;

interface Survey {
  version: string;
  documents: Map<string, { hash: string | null; ids: string[] }>;
  holders: Holders;
}

const BATCH = 250;

/** Knows which chapter has which id, for references that name no file, such as DocBook's `linkend`. */
export class Targets {
  readonly #library: LibraryQueries;
  readonly #renderer: RenderPool;
  readonly #surveys = new LRUCache<string, Survey>({ maxSize: 1_000_000, sizeCalculation: weigh });
  readonly #surveying = new Map<string, Promise<Survey>>();
  readonly #titles = new LRUCache<string, Map<string, string>>({
    maxSize: 200_000,
    sizeCalculation: ({ size }) => size + 10,
  });

  constructor(library: LibraryQueries, renderer: RenderPool) {
    this.#library = library;
    this.#renderer = renderer;
  }

  /** The first chapter of a book that has an element with this id. */
  async holderOf(book: string, id: string, except: string): Promise<string | undefined> {
    const { holders } = await this.#survey(book);
    for (const path of holders.get(id) ?? []) if (path !== except && (await this.titlesIn(path)).has(id)) return path;
    return undefined;
  }

  /** By id; '' for an element with no title. */
  async titlesIn(path: string): Promise<Map<string, string>> {
    const document = this.#library.locate(path);
    if (!document) return new Map();
    const titles =
      this.#titles.get(document.stamp) ??
      new Map(await this.#renderer.perform('titles', document, path, true).catch(none));
    this.#titles.set(document.stamp, titles);
    return titles;
  }

  #survey(book: string): Survey | Promise<Survey> {
    const { version: number, changedAt } = this.#library.book(book) ?? {};
    const version = `${number} ${changedAt} ${book}`;
    const last = this.#surveys.get(book);
    if (last?.version === version) return last;
    const surveying = this.#surveying.get(version) ?? this.#surveyAnew(book, version, last);
    this.#surveying.set(version, surveying);
    return surveying.finally(() => this.#surveying.delete(version));
  }

  /** Reads only the documents that changed since the last survey. */
  async #surveyAnew(book: string, version: string, last: Survey | undefined): Promise<Survey> {
    const documents: Survey['documents'] = new Map();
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
      const found = await this.#renderer.perform('ids', batch, book, true).catch(none);
      for (const [index, { path }] of batch.entries())
        Object.assign(documents.get(path) ?? {}, { ids: found[index] ?? [] });
    }
    const holders: Holders = new Map();
    for (const [path, { ids }] of documents) {
      for (const id of ids) holders.get(id)?.push(path) ?? holders.set(id, [path]);
      await pace();
    }
    const survey = { version, documents, holders };
    this.#surveys.set(book, survey);
    return survey;
  }
}

/** The largest book still fits, since nothing is worse to do again. */
function weigh({ documents, holders }: Survey): number {
  return Math.min(1 + 10 * documents.size + holders.size, 900_000);
}

/** A document that is past a limit offers no targets. */
function none(error: unknown): never[] {
  if (error instanceof ProblemError) return [];
  throw error;
}
