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

/** The service's own problems come first, then errors, then warnings. */
export function pageOfProblems(
  { context }: Pipeline,
  { offset, limit }: Paging,
): { total: number; problems: Problem[] } {
  const { catalog } = context.store;
  const serviceProblems = context.serviceProblems.all();
  const own = serviceProblems.slice(offset, limit < 0 ? undefined : offset + limit);
  return catalog.read(() => ({
    total: serviceProblems.length + countProblems(catalog).total,
    problems: own.concat(listProblems(catalog, Math.max(0, offset - serviceProblems.length), limit - own.length)),
  }));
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
