import type { Problem } from '../../base/problem.js';
import type { Catalog } from '../catalog.js';

type ProblemRow = Omit<Problem, 'line' | 'column'> & { line: number | null; column: number | null };

const COLUMNS = 'file, severity, code, message, line, "column"';
const GROUP_ORDER = `severity, severity = 'warning' AND code = 'unknown-format'`;

/** With a file's path after it, the scope of that file's dead references. */
export const REFERENCES_SCOPE = 'references:';

export interface ProblemFilter extends Partial<Pick<Problem, 'severity' | 'code'>> {
  /** A path or a folder, with no slash at its end. */
  file?: string;
  /** With false, what the check of references found is left out. */
  withReferences?: boolean;
}

export interface ProblemCount extends Pick<Problem, 'severity' | 'code'> {
  total: number;
  files: number;
}

export interface RepeatedProblem {
  problem: Problem;
  times: number;
}

/** Makes these the problems of a scope. Those that it has already keep their ids. */
export function setProblems(catalog: Catalog, scope: string, problems: Problem[]): void {
  const wanted = new Map(problems.map((problem) => [JSON.stringify(valuesOf(problem)), problem]));
  for (const row of catalog.all<ProblemRow & { id: number }>('SELECT * FROM problems WHERE scope = ?', scope)) {
    if (!wanted.delete(JSON.stringify(valuesOf(row)))) catalog.run('DELETE FROM problems WHERE id = ?', row.id);
  }
  for (const problem of wanted.values()) {
    catalog.run(`INSERT INTO problems (scope, ${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?)`, scope, valuesOf(problem));
  }
}

export function firstMessageIn(catalog: Catalog, scope: string): string | undefined {
  return catalog.value('SELECT message FROM problems WHERE scope = ? LIMIT 1', scope);
}

/** The scopes that have problems and begin with `prefix`. */
export function scopesUnder(catalog: Catalog, prefix: string): string[] {
  return catalog.column(
    'SELECT DISTINCT scope FROM problems WHERE scope >= ? AND scope < ?',
    prefix,
    `${prefix}\uffff`,
  );
}

/** Errors first, and last the warnings on files of no known format, of which a checkout has many. A negative limit is none. */
export function listProblems(catalog: Catalog, offset: number, limit: number, filter: ProblemFilter = {}): Problem[] {
  const sql = `SELECT ${COLUMNS} FROM problems WHERE ${conditionOf(filter)}
    ORDER BY ${GROUP_ORDER}, file, line, id LIMIT :limit OFFSET :offset`;
  return catalog.all<ProblemRow>(sql, { ...filter, limit, offset }).map(toProblem);
}

/** Without those of the check of references, which may still be about an earlier version. */
export function problemsOf(catalog: Catalog, file: string): Problem[] {
  const sql = `SELECT ${COLUMNS} FROM problems WHERE ${conditionOf({ withReferences: false })} AND file = ? ORDER BY id`;
  return catalog.all<ProblemRow>(sql, file).map(toProblem);
}

export function countProblems(catalog: Catalog, filter: ProblemFilter = {}): { total: number; errors: number } {
  const count = `SELECT count(*) FROM problems WHERE ${conditionOf(filter)}`;
  const sql = `SELECT (${count}) AS total, (${count} AND severity = 'error') AS errors`;
  return catalog.get(sql, { ...filter }) as { total: number; errors: number };
}

/** In the order of the list, and then the largest first. */
export function countProblemsByCode(catalog: Catalog, filter: ProblemFilter): ProblemCount[] {
  const sql = `SELECT severity, code, count(*) AS total, count(DISTINCT file) AS files FROM problems
    WHERE ${conditionOf(filter)} GROUP BY severity, code ORDER BY ${GROUP_ORDER}, total DESC, code`;
  return catalog.all(sql, { ...filter });
}

/** For each message, its first problem and how many there are. The most frequent come first. */
export function commonestProblems(catalog: Catalog, filter: ProblemFilter, limit: number): RepeatedProblem[] {
  const sql = `SELECT min(file) AS file, severity, code, message, line, "column", count(*) AS times FROM problems
    WHERE ${conditionOf(filter)} GROUP BY message ORDER BY times DESC, 1, line, "column" LIMIT :limit`;
  return catalog
    .all<ProblemRow & { times: number }>(sql, { ...filter, limit })
    .map(({ times, ...row }) => ({ problem: toProblem(row), times }));
}

export function firstProblemCoded(catalog: Catalog, code: string): Problem | undefined {
  return catalog.all<ProblemRow>(`SELECT ${COLUMNS} FROM problems WHERE code = ? LIMIT 1`, code).map(toProblem)[0];
}

/** Ids only grow, so those past the last one seen are the new problems. */
export function problemsAfter(catalog: Catalog, id: number): { id: number; problem: Problem }[] {
  return catalog
    .all<ProblemRow & { id: number }>(`SELECT id, ${COLUMNS} FROM problems WHERE id > ? ORDER BY id`, id)
    .map(({ id, ...row }) => ({ id, problem: toProblem(row) }));
}

export function problemIds(catalog: Catalog): number[] {
  return catalog.column('SELECT id FROM problems');
}

/** It takes the filter's members as named parameters. `0` is the character after the slash. */
function conditionOf({ severity, code, file, withReferences = true }: ProblemFilter): string {
  const conditions = [
    severity && 'severity = :severity',
    code && 'code = :code',
    file && `(file = :file OR (file >= :file || '/' AND file < :file || '0'))`,
    !withReferences && `scope NOT GLOB '${REFERENCES_SCOPE}*'`,
  ];
  return conditions.filter(Boolean).join(' AND ') || 'true';
}

function valuesOf({ file, severity, code, message, line, column }: Problem | ProblemRow): unknown[] {
  return [file, severity, code, message, line ?? null, column ?? null];
}

function toProblem({ line, column, ...rest }: ProblemRow): Problem {
  return { ...rest, line: line ?? undefined, column: column ?? undefined };
}
