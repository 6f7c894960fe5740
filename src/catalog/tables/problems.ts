import type { Problem } from '../../base/problem.js';
import type { Catalog } from '../catalog.js';

type ProblemRow = Omit<Problem, 'line' | 'column'> & { line: number | null; column: number | null };

const COLUMNS = 'file, severity, code, message, line, "column"';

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
export function listProblems(catalog: Catalog, offset: number, limit: number): Problem[] {
  const sql = `SELECT ${COLUMNS} FROM problems ORDER BY severity, severity = 'warning' AND code = 'unknown-format', file, line, id LIMIT ? OFFSET ?`;
  return catalog.all<ProblemRow>(sql, limit, offset).map(toProblem);
}

export function problemsOf(catalog: Catalog, file: string): Problem[] {
  return catalog.all<ProblemRow>(`SELECT ${COLUMNS} FROM problems WHERE file = ? ORDER BY id`, file).map(toProblem);
}

export function countProblems(catalog: Catalog): { total: number; errors: number } {
  const sql = `SELECT count(*) AS total, total(severity = 'error') AS errors FROM problems`;
  return catalog.get(sql) as { total: number; errors: number };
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

function valuesOf({ file, severity, code, message, line, column }: Problem | ProblemRow): unknown[] {
  return [file, severity, code, message, line ?? null, column ?? null];
}

function toProblem({ line, column, ...rest }: ProblemRow): Problem {
  return { ...rest, line: line ?? undefined, column: column ?? undefined };
}
