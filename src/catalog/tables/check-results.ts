import type { Problem } from '../../base/problem.js';
import type { Catalog } from '../catalog.js';
import type { CheckedPage } from './check-queue.js';

// What the check of references knows of each page.

/** A dead reference. It has a `book` where it might be sound in another. */
export type Finding = Omit<Problem, 'severity'> & { book?: string };

type FindingRow = Pick<Finding, 'file' | 'code' | 'message'> & {
  line: number | null;
  column: number | null;
  book: string | null;
};

const COLUMNS = 'file, code, message, line, "column", book';

export function findReadingJson(catalog: Catalog, page: number): string | undefined {
  return catalog.value('SELECT json FROM check_readings WHERE page = ?', page);
}

export function saveReadingJson(catalog: Catalog, page: number, json: string): void {
  catalog.run('INSERT OR REPLACE INTO check_readings VALUES (?, ?)', page, json);
}

export function savePageId(catalog: Catalog, page: CheckedPage, id: string): void {
  catalog.run('INSERT OR IGNORE INTO check_ids VALUES (?, ?, ?)', page.book, id, page.id);
}

export function deletePageId(catalog: Catalog, page: CheckedPage, id: string): void {
  catalog.run('DELETE FROM check_ids WHERE book = ? AND id = ? AND page = ?', page.book, id, page.id);
}

/** A document of the book that has this id, other than `except`. */
export function pathWithId(catalog: Catalog, book: string, id: string, except: string): string | undefined {
  const sql = `SELECT path FROM check_ids AS ids CROSS JOIN check_pages ON check_pages.id = page
    WHERE ids.book = ? AND ids.id = ? AND path != ? LIMIT 1`;
  return catalog.value(sql, book, id, except);
}

/** Returns the files whose findings may have changed. */
export function replaceFindings(catalog: Catalog, page: number, findings: Finding[]): string[] {
  const rows = findings.map(({ file, code, message, line = null, column = null, book = null }): FindingRow => {
    return { file, code, message, line, column, book };
  });
  const old = catalog.all<FindingRow>(`SELECT ${COLUMNS} FROM check_findings WHERE page = ? ORDER BY rowid`, page);
  if (JSON.stringify(old) === JSON.stringify(rows)) return [];
  catalog.run('DELETE FROM check_findings WHERE page = ?', page);
  for (const row of rows)
    catalog.run('INSERT INTO check_findings VALUES (:page, :file, :code, :message, :line, :column, :book)', {
      page,
      ...row,
    });
  return [...old, ...rows].map(({ file }) => file);
}

/** In the order of their places, with those last that have none. */
export function findingsOn(catalog: Catalog, file: string): Finding[] {
  const sql = `SELECT DISTINCT ${COLUMNS} FROM check_findings WHERE file = ? ORDER BY line NULLS LAST, "column", message, book`;
  return catalog.all<FindingRow>(sql, file).map((row) => ({
    ...row,
    line: row.line ?? undefined,
    column: row.column ?? undefined,
    book: row.book ?? undefined,
  }));
}
