import { fold } from '../../toc/collation.js';
import type { Issue } from '../../toc/journal/issue.js';
import type { Catalog } from '../catalog.js';

/** Without `issue`, the book is no issue or is gone. */
export function saveIssue(catalog: Catalog, book: string, issue: Issue | undefined): void {
  if (issue) catalog.run('REPLACE INTO issues VALUES (?, ?, ?)', book, issue.journalId, JSON.stringify(issue));
  else catalog.run('DELETE FROM issues WHERE book = ?', book);
}

export function findIssue(catalog: Catalog, book: string): Issue | undefined {
  const json = catalog.value<string>('SELECT json FROM issues WHERE book = ?', book);
  return json === undefined ? undefined : JSON.parse(json);
}

export interface Journal {
  id: string;
  title: string;
  /** How many of its issues were found. */
  issues: number;
}

const FOUND = 'present AND instr(folded, ?)';

/** The journals that have an issue with `query` in its title or URI. Each has the title that most of those give it. */
export function listJournals(catalog: Catalog, query: string): Journal[] {
  const spellings = `SELECT journal AS id, json ->> 'journal' AS title, count(*) AS count
    FROM issues JOIN books ON uri = book WHERE ${FOUND} GROUP BY 1, 2`;
  const sql = `SELECT id, title, issues FROM (
      SELECT id, title, sum(count) OVER (PARTITION BY id) AS issues,
        row_number() OVER (PARTITION BY id ORDER BY count DESC, title) AS place FROM (${spellings}))
    WHERE place = 1 ORDER BY id`;
  return catalog.all(sql, fold(query));
}

export function issuesOf(catalog: Catalog, journal: string, query: string): { book: string; issue: Issue }[] {
  const sql = `SELECT book, json FROM issues JOIN books ON uri = book WHERE journal = ? AND ${FOUND} ORDER BY book`;
  const rows = catalog.all<{ book: string; json: string }>(sql, journal, fold(query));
  return rows.map(({ book, json }) => ({ book, issue: JSON.parse(json) }));
}

/** A page of the URIs of the books that are no issues. */
export function listOtherBooks(catalog: Catalog, query: string, offset: number, limit: number): string[] {
  const sql = `SELECT uri FROM books WHERE ${FOUND} AND uri NOT IN (SELECT book FROM issues) ORDER BY rank LIMIT ? OFFSET ?`;
  return catalog.column(sql, fold(query), limit, offset);
}
