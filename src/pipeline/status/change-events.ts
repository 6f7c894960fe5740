import { describeProblem, type Problem } from '../../base/problem.js';
import { type Book, booksChangedSince } from '../../catalog/tables/books.js';
import { countProblems, problemIds, problemsAfter } from '../../catalog/tables/problems.js';
import { readState } from '../../catalog/tables/state.js';
import type { Pipeline } from '../pipeline.js';
import { reportFailure } from './report-failure.js';
import { type Status, statusOf } from './status.js';

export type ChangeEvent =
  | { event: 'book'; data: Pick<Book, 'uri' | 'title' | 'chapters'> & { removed: boolean } }
  | { event: 'problem'; data: Problem & { resolved: boolean } }
  | { event: 'progress'; data: Status };

interface Known {
  generation: number;
  version: number;
  lastId: number;
  stored: Map<number, Problem>;
  serviceProblems: Map<string, Problem>;
  status: string;
}

const POLL_MS = 100;

/** Tells listeners what changes. It reads that off the catalog, so the work of other processes is in it too. */
export class ChangeEvents {
  readonly #pipeline: Pipeline;
  readonly #listeners = new Set<(event: ChangeEvent) => void>();
  #timer: NodeJS.Timeout | undefined;

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  get listeners(): number {
    return this.#listeners.size;
  }

  /** The first event is the present progress. Returns the function that ends the listening. */
  listen(listener: (event: ChangeEvent) => void): () => void {
    listener({ event: 'progress', data: statusOf(this.#pipeline) });
    if (this.#listeners.size === 0) this.#begin();
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) clearInterval(this.#timer);
    };
  }

  #begin(): void {
    const { context } = this.#pipeline;
    const { catalog } = context.store;
    const { version } = readState(catalog);
    const known: Known = {
      generation: catalog.generation,
      version,
      lastId: 0,
      stored: new Map(),
      serviceProblems: new Map(),
      status: '',
    };
    const gather = (): ChangeEvent[] =>
      catalog.read(() => [...this.#books(known), ...this.#problems(known), ...this.#progress(known)]);
    gather();
    this.#timer = setInterval(() => {
      try {
        for (const event of gather()) for (const listener of this.#listeners) listener(event);
      } catch (error) {
        reportFailure(context, error);
      }
    }, POLL_MS);
  }

  *#books(known: Known): Generator<ChangeEvent> {
    const { catalog } = this.#pipeline.context.store;
    if (known.generation !== catalog.generation) {
      for (const problem of known.stored.values()) yield problemEvent(problem, true);
      Object.assign(known, { generation: catalog.generation, version: 0, lastId: 0, stored: new Map() });
    }
    for (const { uri, title, chapters, present, version } of booksChangedSince(catalog, known.version)) {
      known.version = version;
      yield { event: 'book', data: { uri, title, chapters, removed: !present } };
    }
  }

  *#problems(known: Known): Generator<ChangeEvent> {
    const { store, serviceProblems } = this.#pipeline.context;
    const { catalog } = store;
    const added = problemsAfter(catalog, known.lastId);
    if (known.stored.size + added.length !== countProblems(catalog).total) {
      const ids = new Set(problemIds(catalog));
      for (const [id, problem] of known.stored)
        if (!ids.has(id) && known.stored.delete(id)) yield problemEvent(problem, true);
    }
    for (const { id, problem } of added) {
      known.stored.set(id, problem);
      known.lastId = id;
      yield problemEvent(problem, false);
    }
    const before = known.serviceProblems;
    known.serviceProblems = new Map(serviceProblems.all().map((problem) => [describeProblem(problem), problem]));
    for (const [key, problem] of before) if (!known.serviceProblems.has(key)) yield problemEvent(problem, true);
    for (const [key, problem] of known.serviceProblems) if (!before.has(key)) yield problemEvent(problem, false);
  }

  *#progress(known: Known): Generator<ChangeEvent> {
    const data = statusOf(this.#pipeline);
    const status = JSON.stringify(data);
    if (status !== known.status) yield { event: 'progress', data };
    known.status = status;
  }
}

function problemEvent(problem: Problem, resolved: boolean): ChangeEvent {
  return { event: 'problem', data: { ...problem, resolved } };
}
