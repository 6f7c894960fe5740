import type { Catalog } from '../catalog/catalog.js';
import {
  checkedPagesAt,
  queuePage,
  readAgainFor,
  resolveAgainFor,
  takePathChanges,
} from '../catalog/tables/check-queue.js';
import { placesOf } from '../catalog/tables/toc-rows.js';
import { bookNeed, needsTouchedAt, pathNeed } from './needs.js';
import { forgetPage, reportFindings } from './save-results.js';

const CHANGES_AT_ONCE = 200;

/** Within a transaction, turns some of the paths that changed into work for the pages that depend on them. */
export function applyChanges(catalog: Catalog): void {
  const needs = new Set<string>();
  const files: string[] = [];
  for (const { path, content } of takePathChanges(catalog, CHANGES_AT_ONCE)) {
    const books = new Set(placesOf(catalog, path).map(({ book }) => book));
    for (const book of books) queuePage(catalog, path, book);
    for (const page of checkedPagesAt(catalog, path)) {
      if (!books.has(page.book)) files.push(...forgetPage(catalog, page));
      if (!content) needs.add(bookNeed(page.book));
    }
    if (content) readAgainFor(catalog, pathNeed(path));
    for (const need of needsTouchedAt(path)) needs.add(need);
  }
  for (const need of needs) resolveAgainFor(catalog, need);
  reportFindings(catalog, files);
}
