import { describeProblem, type Problem } from '../base/problem.js';
import { type Book, booksChangedSince } from '../library/books.js';
import { countProblems, problemIds, problemsAfter } from '../library/problems.js';
import { readState } from '../library/state.js';
import type { Pipeline } from './pipeline.js';
import { reportFailure } from './report-failure.js';
import { type Status, statusOf } from './reports.js';

export type News =
  | { event: 'book'; data: Pick<Book, 'uri' | 'title' | 'chapters'> & { removed: boolean } }
  | { event: 'problem'; data: Problem & { resolved: boolean } }
  | { event: 'progress'; data: Status };

interface Known {
  generation: number;
  version: number;
  lastId: number;
  stored: Map<number, Problem>;
  troubles: Map<string, Problem>;
  status: string;
}

const POLL_MS = 100;

/** Tells listeners what changes. It reads that off the catalog, so the work of other processes is in it too. */
export class Feed {
  readonly #pipeline: Pipeline;
  readonly #listeners = new Set<(news: News) => void>();
  #timer: NodeJS.Timeout | undefined;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  get listeners(): number {
    return this.#listeners.size;
  }

  /** The first news is the present progress. Returns the function that ends the listening. */
  listen(listener: (news: News) => void): () => void {
    listener({ event: 'progress', data: statusOf(this.#pipeline) });
    if (this.#listeners.size === 0) this.#begin();
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) clearInterval(this.#timer);
    };
  }

  #begin(): void {
    const { works } = this.#pipeline;
    const { catalog } = works.library;
    const { version } = readState(catalog);
    const known: Known = {
      generation: catalog.generation,
      version,
      lastId: 0,
      stored: new Map(),
      troubles: new Map(),
      status: '',
    };
    const gather = (): News[] =>
      catalog.read(() => [...this.#books(known), ...this.#problems(known), ...this.#progress(known)]);
    gather();
    this.#timer = setInterval(() => {
      try {
        for (const news of gather()) for (const listener of this.#listeners) listener(news);
      } catch (error) {
        reportFailure(works, error);
      }
    }, POLL_MS);
  }

  *#books(known: Known): Generator<News> {
    const { catalog } = this.#pipeline.works.library;
    if (known.generation !== catalog.generation) {
      for (const problem of known.stored.values()) yield problemNews(problem, true);
      Object.assign(known, { generation: catalog.generation, version: 0, lastId: 0, stored: new Map() });
    }
    for (const { uri, title, chapters, present, version } of booksChangedSince(catalog, known.version)) {
      known.version = version;
      yield { event: 'book', data: { uri, title, chapters, removed: !present } };
    }
  }

  *#problems(known: Known): Generator<News> {
    const { library, troubles } = this.#pipeline.works;
    const { catalog } = library;
    const added = problemsAfter(catalog, known.lastId);
    if (known.stored.size + added.length !== countProblems(catalog).total) {
      const ids = new Set(problemIds(catalog));
      for (const [id, problem] of known.stored)
        if (!ids.has(id) && known.stored.delete(id)) yield problemNews(problem, true);
    }
    for (const { id, problem } of added) {
      known.stored.set(id, problem);
      known.lastId = id;
      yield problemNews(problem, false);
    }
    const before = known.troubles;
    known.troubles = new Map(troubles.all().map((problem) => [describeProblem(problem), problem]));
    for (const [key, problem] of before) if (!known.troubles.has(key)) yield problemNews(problem, true);
    for (const [key, problem] of known.troubles) if (!before.has(key)) yield problemNews(problem, false);
  }

  *#progress(known: Known): Generator<News> {
    const data = statusOf(this.#pipeline);
    const status = JSON.stringify(data);
    if (status !== known.status) yield { event: 'progress', data };
    known.status = status;
  }
}

function problemNews(problem: Problem, resolved: boolean): News {
  return { event: 'problem', data: { ...problem, resolved } };
}
