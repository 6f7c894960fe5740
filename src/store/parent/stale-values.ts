import { parentPath } from '../../base/names.js';
import { warning } from '../../base/problem.js';
import type { Catalog } from '../../catalog/catalog.js';
import { saveSetAside } from '../../catalog/tables/history.js';
import { setProblems } from '../../catalog/tables/problems.js';
import type { StaleValue } from '../../toc/parent/set-aside-stale.js';

/** Makes these the old values that a book's last edit brought back, each with its warning. */
export function reportStaleValues(catalog: Catalog, book: string, stale: StaleValue[]): void {
  saveSetAside(catalog, book, Object.fromEntries(stale.map(({ key, meaning }) => [key, meaning])));
  const problems = stale.map(({ key, text }) => {
    const name = key.startsWith('@') ? `the attribute ${key.slice(1)}` : `<${key}>`;
    const saved = text === undefined ? `without ${name}` : `with "${text}" as ${name}`;
    const message = `it was saved ${saved}, as Catchword once wrote it, so that was taken for an editor's stale copy and set aside; if you meant it, save it so again`;
    return warning('stale-edit', message, { file: `/${parentPath(book)}` });
  });
  setProblems(catalog, `stale-edit:${book}`, problems);
}
