import { isInFolder } from '../../base/names.js';
import type { Problem } from '../../base/problem.js';
import { countBooks } from '../../catalog/tables/books.js';
import {
  commonestProblems,
  countProblems,
  countProblemsByCode,
  firstProblemCoded,
  listProblems,
  type ProblemCount,
  type ProblemFilter,
  type RepeatedProblem,
} from '../../catalog/tables/problems.js';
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

/** How far the check of references is. It counts a chapter once for each of its books. */
export interface CheckStatus {
  ready: boolean;
  checked: number;
  pending: number;
  /** How many of the pending ones must still be read, which is most of the work. */
  unread: number;
}

/** The problems of one code and severity, with the commonest of them. */
export interface ProblemGroup extends ProblemCount {
  commonest: RepeatedProblem[];
}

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
  given: ProblemFilter = {},
): { total: number; problems: Problem[] } {
  const { catalog } = context.store;
  const filter = normalized(given);
  const own = context.serviceProblems.all().filter((problem) => passes(problem, filter));
  const ownOf = (wanted: Problem['severity']): Section => {
    const some = own.filter(({ severity }) => severity === wanted);
    return { size: some.length, read: (from, count) => some.slice(from, from + count) };
  };
  const stored = (start: number, size: number): Section => ({
    size,
    read: (from, count) => listProblems(catalog, start + from, count, filter),
  });
  return catalog.read(() => {
    const { total, errors } = countProblems(catalog, filter);
    const sections = [ownOf('error'), stored(0, errors), ownOf('warning'), stored(errors, total - errors)];
    return {
      total: own.length + total,
      problems: readSections(sections, offset, limit < 0 ? Infinity : offset + limit),
    };
  });
}

/** In the order of the list. Each group has at most `size` of its commonest problems. */
export function groupsOfProblems({ context }: Pipeline, given: ProblemFilter, size: number): ProblemGroup[] {
  const { catalog } = context.store;
  const filter = normalized(given);
  const groups = new Map<string, ProblemGroup>();
  const add = (group: ProblemGroup): void => {
    const key = `${group.severity} ${group.code}`;
    const { total = 0, files = 0, commonest = [] } = groups.get(key) ?? {};
    const joined = [...commonest, ...group.commonest].slice(0, size);
    groups.set(key, { ...group, total: total + group.total, files: files + group.files, commonest: joined });
  };
  const seen = new Set<string>();
  for (const problem of context.serviceProblems.all().filter((one) => passes(one, filter))) {
    const { severity, code, file } = problem;
    add({ severity, code, total: 1, files: seen.has(`${code} ${file}`) ? 0 : 1, commonest: [{ problem, times: 1 }] });
    seen.add(`${code} ${file}`);
  }
  catalog.read(() => {
    for (const count of countProblemsByCode(catalog, filter)) {
      const { severity, code } = count;
      add({ ...count, commonest: commonestProblems(catalog, { ...filter, severity, code }, size) });
    }
  });
  return [...groups.values()].sort((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'));
}

function normalized(filter: ProblemFilter): ProblemFilter {
  return { ...filter, file: filter.file?.normalize('NFC').replace(/(?<!\/)\/+$/, '') };
}

function passes(problem: Problem, { severity, code, file = '' }: ProblemFilter): boolean {
  return (
    (!severity || problem.severity === severity) && (!code || problem.code === code) && isInFolder(file, problem.file)
  );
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
