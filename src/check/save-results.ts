import { type Problem, warning } from '../base/problem.js';
import type { Catalog } from '../catalog/catalog.js';
import {
  CHECK_STEP,
  type CheckedPage,
  deleteCheckedPage,
  replaceNeeds,
  resolveAgainFor,
  saveCheckedPage,
} from '../catalog/tables/check-queue.js';
import {
  deletePageId,
  type Finding,
  findingsOn,
  findReadingJson,
  replaceFindings,
  savePageId,
  saveReadingJson,
} from '../catalog/tables/check-results.js';
import { REFERENCES_SCOPE, setProblems } from '../catalog/tables/problems.js';
import type { ChapterReading } from './check-task.js';
import { idNeed, pathNeed } from './needs.js';

// All of these run within a transaction.

/** With no `reading`, the stored one still holds. */
export interface ReadPage {
  page: CheckedPage;
  signature: string;
  reading?: ChapterReading;
  reads?: string[];
}

export interface ResolvedPage {
  page: CheckedPage;
  findings: Finding[];
  needs: Set<string>;
}

const MAX_NAMED_BOOKS = 3;

export function storedReading(catalog: Catalog, page: CheckedPage): ChapterReading | undefined {
  const json = findReadingJson(catalog, page.id);
  return json === undefined ? undefined : JSON.parse(json);
}

/** The pages that link to this one look up their references again. */
export function saveReading(catalog: Catalog, { page, signature, reading, reads = [] }: ReadPage): void {
  if (reading) {
    replaceIds(catalog, page, reading.ids);
    saveReadingJson(catalog, page.id, JSON.stringify(reading));
    replaceNeeds(catalog, page.id, CHECK_STEP.read, reads.map(pathNeed));
  }
  saveCheckedPage(catalog, { ...page, step: CHECK_STEP.resolve, signature });
  resolveAgainFor(catalog, pathNeed(page.path));
}

/** Returns the files to report on. */
export function saveFindings(catalog: Catalog, { page, findings, needs }: ResolvedPage): string[] {
  replaceNeeds(catalog, page.id, CHECK_STEP.resolve, needs);
  saveCheckedPage(catalog, { ...page, step: CHECK_STEP.done });
  return replaceFindings(catalog, page.id, findings);
}

/** For a page that has left its book. Returns the files to report on. */
export function forgetPage(catalog: Catalog, page: CheckedPage): string[] {
  replaceIds(catalog, page, []);
  deleteCheckedPage(catalog, page.id);
  return replaceFindings(catalog, page.id, []);
}

/** Brings the warnings on these files in line with their findings: one for each cause, at its first place. */
export function reportFindings(catalog: Catalog, files: string[]): void {
  for (const file of new Set(files)) {
    const causes = new Map<string, { first: Finding; books: Set<string> }>();
    for (const finding of findingsOn(catalog, file)) {
      const cause = causes.get(finding.message) ?? { first: finding, books: new Set() };
      if (finding.book !== undefined) cause.books.add(finding.book);
      causes.set(finding.message, cause);
    }
    const problems = [...causes.values()].map(({ first, books }) => toWarning(first, [...books].sort()));
    setProblems(catalog, REFERENCES_SCOPE + file, problems);
  }
}

function toWarning({ file, line, column, code, message }: Finding, books: string[]): Problem {
  const more = books.length > MAX_NAMED_BOOKS ? ` and ${books.length - MAX_NAMED_BOOKS} more` : '';
  const named = `in the book${books.length > 1 ? 's' : ''} ${books.slice(0, MAX_NAMED_BOOKS).join(', ')}${more}, `;
  return warning(code, (books.length > 0 ? named : '') + message, { file, line, column });
}

function replaceIds(catalog: Catalog, page: CheckedPage, ids: string[]): void {
  const gone = new Set(storedReading(catalog, page)?.ids);
  const added = ids.filter((id) => !gone.delete(id));
  for (const id of added) savePageId(catalog, page, id);
  for (const id of gone) deletePageId(catalog, page, id);
  for (const id of [...added, ...gone]) resolveAgainFor(catalog, idNeed(page.book, id));
}
