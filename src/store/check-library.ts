import { type Dirent, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TEMP_PREFIX } from '../base/files.js';
import { hashOfFile } from '../base/hash.js';
import { bookOfParent, nameOf } from '../base/names.js';
import { pacer } from '../base/pace.js';
import { findBookRow } from '../catalog/tables/books.js';
import { type Document, documentsAfter, findDocument, findPending } from '../catalog/tables/documents.js';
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
  const paths = await listFiles(store);
  const isWhole = ({ path, hash }: Document): boolean =>
    thorough ? tryToHash(join(library, path)) === hash : paths.has(path) || existsSync(join(library, path));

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

/** Also clears away what a dead process left half-copied. */
async function listFiles({ library: root, processLease }: Store): Promise<Set<string>> {
  const pace = pacer();
  const paths = new Set<string>();
  const folders = [''];
  for (const folder of folders) {
    for (const entry of tryToList(join(root, folder))) {
      const path = folder + entry.name;
      const isTemp = entry.name.startsWith(TEMP_PREFIX);
      if (isTemp && !processLease.isPresent(nameOf(path).slice(TEMP_PREFIX.length)))
        rmSync(join(root, path), { force: true });
      else if (entry.isFile()) paths.add(path);
      else if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(`${path}/`);
    }
    await pace();
  }
  return paths;
}

// What cannot be read counts as missing. Putting it back then fails, and that is reported with its cause.

function tryToList(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function tryToHash(path: string): string | undefined {
  try {
    return hashOfFile(path);
  } catch {
    return undefined;
  }
}
