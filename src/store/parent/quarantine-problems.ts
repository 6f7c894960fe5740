import { QUARANTINE_MARK } from '../../base/fs/quarantine.js';
import { nameOf, PARENT_NAME } from '../../base/names.js';
import { type Problem, warning } from '../../base/problem.js';
import type { Catalog } from '../../catalog/catalog.js';
import { scopesUnder, setProblems } from '../../catalog/tables/problems.js';

// A source.xml that did not parse is kept under another name. It is a problem for as long as it is there.

const SCOPE = 'aside:';

export function isQuarantined(path: string): boolean {
  return nameOf(path).startsWith(PARENT_NAME + QUARANTINE_MARK);
}

export function reportQuarantined(catalog: Catalog, path: string, fault?: Problem): void {
  const message = `this ${PARENT_NAME} did not parse${fault ? ` (${fault.message})` : ''}, so it was moved aside to ${nameOf(path)}; copy back what you need, then delete that file`;
  const place = { file: `/${path}`, line: fault?.line, column: fault?.column };
  setProblems(catalog, SCOPE + path, [warning('broken-parent', message, place)]);
}

export function clearQuarantined(catalog: Catalog, path: string): void {
  setProblems(catalog, SCOPE + path, []);
}

export function reportedQuarantined(catalog: Catalog): string[] {
  return scopesUnder(catalog, SCOPE).map((scope) => scope.slice(SCOPE.length));
}
