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
