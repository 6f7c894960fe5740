import type { Problem } from '../base/problem.js';
import { countBooks } from '../library/books.js';
import { countProblems, firstProblemCoded, listProblems } from '../library/problems.js';
import type { Paging } from '../library/shelf.js';
import type { Activity, Pipeline } from './pipeline.js';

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
  return pipeline.works.library.catalog.read(() => ({ ...pipeline.activity, ...totalsOf(pipeline) }));
}

export function totalsOf({ works: { library, troubles } }: Pipeline): Totals {
  const stored = countProblems(library.catalog);
  const own = troubles.all();
  const errors = stored.errors + own.filter(({ severity }) => severity === 'error').length;
  return { ...countBooks(library.catalog), problems: stored.total + own.length, errors };
}

/** This process's own troubles come first, then errors, then warnings. */
export function problemsOf({ works }: Pipeline, { offset, limit }: Paging): { total: number; problems: Problem[] } {
  const { catalog } = works.library;
  const troubles = works.troubles.all();
  const own = troubles.slice(offset, limit < 0 ? undefined : offset + limit);
  return catalog.read(() => ({
    total: troubles.length + countProblems(catalog).total,
    problems: own.concat(listProblems(catalog, Math.max(0, offset - troubles.length), limit - own.length)),
  }));
}

/** Why the service cannot do its job, if it cannot. A bad drop is no such reason. */
export function illnessOf({ works: { library, troubles } }: Pipeline): Problem | undefined {
  const { blockedSince, path } = library.catalog;
  if (blockedSince !== undefined && Date.now() - blockedSince > BLOCKED_MS) {
    const message = 'another process is holding the catalog; if it is paused, resume or end it';
    return { file: path, severity: 'error', code: 'catalog-failed', message };
  }
  return troubles.unhealthy()[0] ?? firstProblemCoded(library.catalog, 'write-failed');
}
