import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tryToHashFile } from '../base/hash.js';
import { bookOfParent } from '../base/names.js';
import { pacer } from '../base/pace.js';
import { findBookRow } from '../catalog/tables/books.js';
import { type Document, documentsAfter, findDocument, findPending } from '../catalog/tables/documents.js';
import { listFiles } from '../library/list-files.js';
import { restore } from './commit/publish-outputs.js';
import { transact } from './commit/transact.js';
import {
  clearQuarantined,
  isQuarantined,
  reportedQuarantined,
  reportQuarantined,
} from './parent/quarantine-problems.js';
import type { Store } from './store.js';

const PAGE = 1000;

/**
 * Compares the library with the catalog, and has what is missing put back.
 * Documents are not synced to disk one by one, so after an unclean stop `thorough` compares their bytes too.
 * Returns the books whose `source.xml` the catalog has not taken in yet.
 */
export async function checkLibrary(store: Store, thorough: boolean): Promise<string[]> {
  const { catalog, library } = store;
  const paths = await listFiles(library, (id) => store.processLease.isPresent(id));
  const isWhole = ({ path, hash }: Document): boolean =>
    thorough ? tryToHashFile(join(library, path)) === hash : paths.has(path) || existsSync(join(library, path));

  const pace = pacer();
  const suspects: string[] = [];
  for (let page = documentsAfter(catalog, '', PAGE); page.length > 0; ) {
    for (const document of page) {
      if (!isWhole(document) && !findPending(catalog, document.path)) suspects.push(document.path);
      await pace();
    }
    page = documentsAfter(catalog, (page.at(-1) as Document).path, PAGE);
  }

  const reported = reportedQuarantined(catalog);
  const unreported = [...paths].filter((path) => isQuarantined(path) && !reported.includes(path));
  const cleared = reported.filter((path) => !existsSync(join(library, path)));
  const books = [...paths].flatMap((path) => bookOfParent(path) ?? []);
  const unknown = books.filter((book) => !findBookRow(catalog, book)?.writtenHash);
  if (suspects.length + unreported.length + cleared.length === 0) return unknown;

  await transact(store, (commit) => {
    for (const path of unreported) reportQuarantined(catalog, path);
    for (const path of cleared) clearQuarantined(catalog, path);
    for (const path of suspects) {
      const document = findDocument(catalog, path);
      if (document && !findPending(catalog, path) && !isWhole(document)) restore(commit, document);
    }
  });
  return unknown;
}
