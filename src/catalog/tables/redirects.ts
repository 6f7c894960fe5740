import type { Catalog } from '../catalog.js';

/** A book, or a document in some book. */
const isLive = (column: string): string =>
  `(EXISTS (SELECT 1 FROM pages WHERE pages.path = ${column}) OR EXISTS (SELECT 1 FROM books WHERE uri = ${column} AND present))`;
const HOLDS = `${isLive('redirects.target')} AND NOT ${isLive('redirects.path')}`;

/** Whatever led to the old path now leads straight to the new one. */
export function saveRedirect(catalog: Catalog, path: string, target: string): void {
  deleteRedirect(catalog, target);
  catalog.run('UPDATE redirects SET target = ? WHERE target = ?', target, path);
  catalog.run('INSERT OR REPLACE INTO redirects VALUES (?, ?)', path, target);
}

export function deleteRedirect(catalog: Catalog, path: string): void {
  catalog.run('DELETE FROM redirects WHERE path = ?', path);
}

export function forgetRedirects(catalog: Catalog): void {
  catalog.run('DELETE FROM redirects');
}

export function hasRedirects(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM redirects') !== undefined;
}

export function findRedirect(catalog: Catalog, path: string): string | undefined {
  return catalog.value(`SELECT target FROM redirects WHERE path = ? AND ${HOLDS}`, path);
}

export function listRedirects(catalog: Catalog): { from: string; to: string }[] {
  return catalog.all(`SELECT path AS "from", target AS "to" FROM redirects WHERE ${HOLDS} ORDER BY path`);
}
