import type { Problem } from '../../base/problem.js';
import { countBooks } from '../../catalog/tables/books.js';
import { countProblems, firstProblemCoded, listProblems } from '../../catalog/tables/problems.js';
import type { Paging } from '../../store/queries/library-queries.js';
import type { Activity, Pipeline } from '../pipeline.js';

export interface Totals {
  books: number;
  chapters: number;
  problems: number;
  /** How many of the problems are errors. */
  errors: number;
}

export type Status = Activity & Totals;

/** Longer than any commit takes, and so a sign of a process that was paused in the middle of one. */
const BLOCKED_MS = 10_000;

export function statusOf(pipeline: Pipeline): Status {
  return pipeline.context.store.catalog.read(() => ({ ...pipeline.activity, ...totalsOf(pipeline) }));
}

export function totalsOf({ context: { store, serviceProblems } }: Pipeline): Totals {
  const stored = countProblems(store.catalog);
  const own = serviceProblems.all();
  const errors = stored.errors + own.filter(({ severity }) => severity === 'error').length;
  return { ...countBooks(store.catalog), problems: stored.total + own.length, errors };
}

/** Errors first, then warnings. Of each, the service's own come before those on drops. */
export function pageOfProblems(
  { context }: Pipeline,
  { offset, limit }: Paging,
): { total: number; problems: Problem[] } {
  const { catalog } = context.store;
  const own = context.serviceProblems.all();
  const ownOf = (wanted: Problem['severity']): Section => {
    const some = own.filter(({ severity }) => severity === wanted);
    return { size: some.length, read: (from, count) => some.slice(from, from + count) };
  };
  const stored = (start: number, size: number): Section => ({
    size,
    read: (from, count) => listProblems(catalog, start + from, count),
  });
  return catalog.read(() => {
    const { total, errors } = countProblems(catalog);
    const sections = [ownOf('error'), stored(0, errors), ownOf('warning'), stored(errors, total - errors)];
    return {
      total: own.length + total,
      problems: readSections(sections, offset, limit < 0 ? Infinity : offset + limit),
    };
  });
}

/** A stretch of the list of problems. */
interface Section {
  size: number;
  read(from: number, count: number): Problem[];
}

function readSections(sections: Section[], from: number, to: number): Problem[] {
  let start = 0;
  return sections.flatMap(({ size, read }) => {
    const [first, end] = [Math.max(from - start, 0), Math.min(to - start, size)];
    start += size;
    return first < end ? read(first, end - first) : [];
  });
}

/** Why the service cannot do its job, if it cannot. A bad drop is no such reason. */
export function healthProblemOf({ context: { store, serviceProblems } }: Pipeline): Problem | undefined {
  const { blockedSince, path } = store.catalog;
  if (blockedSince !== undefined && Date.now() - blockedSince > BLOCKED_MS) {
    const message = 'another process is holding the catalog; if it is paused, resume or end it';
    return { file: path, severity: 'error', code: 'catalog-failed', message };
  }
  return serviceProblems.unhealthy()[0] ?? firstProblemCoded(store.catalog, 'write-failed');
}
