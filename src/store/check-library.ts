import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stampAt } from '../base/fs/stamp.js';
import { tryToHashFile } from '../base/hash.js';
import { bookOfParent } from '../base/names.js';
import { pacer } from '../base/pace.js';
import { findBookRow } from '../catalog/tables/books.js';
import {
  type Document,
  documentsAfter,
  findDocument,
  findPending,
  saveDocumentStamp,
} from '../catalog/tables/documents.js';
import { hasPastDocuments, replacedAt } from '../catalog/tables/history.js';
import { placesOf } from '../catalog/tables/toc-rows.js';
import { listFiles } from '../library/list-files.js';
import { restore, schedulePending } from './commit/publish-outputs.js';
import { transact } from './commit/transact.js';
import {
  clearQuarantined,
  isQuarantined,
  reportedQuarantined,
  reportQuarantined,
} from './parent/quarantine-problems.js';
import type { Store } from './store.js';

export interface LibraryCheck {
  /** Books whose `source.xml` the catalog has not taken in yet. */
  unknownBooks: string[];
  /** Library paths of the documents that were missing, altered or withdrawn, and are being mended. */
  mended: string[];
}

const PAGE = 1000;

/**
 * Compares the library with the catalog. It has documents put back that are missing or altered, and withdrawn ones
 * removed that have come back, as with a backup. Only a file whose stamp has changed is read; but documents are not
 * synced to disk one by one, so after an unclean stop `thorough` reads them all.
 */
export async function checkLibrary(store: Store, thorough: boolean): Promise<LibraryCheck> {
  const { catalog, library } = store;
  const paths = await listFiles(library, (id) => store.processLease.isPresent(id));
  const books = [...paths].flatMap((path) => bookOfParent(path) ?? []);
  const unknownBooks = books.filter((book) => !findBookRow(catalog, book)?.writtenHash);
  const { suspects, restamped, others } = await compareDocuments(store, paths, thorough);
  const returned = others.filter((path) => bookOfParent(path) === undefined && isWithdrawn(store, path));

  const reported = reportedQuarantined(catalog);
  const unreported = others.filter((path) => isQuarantined(path) && !reported.includes(path));
  const cleared = reported.filter((path) => !existsSync(join(library, path)));
  const mended: string[] = [];
  if ([suspects, restamped, returned, unreported, cleared].every(({ length }) => length === 0)) {
    return { unknownBooks, mended };
  }

  // Each finding is checked again here, where no other process can publish.
  await transact(store, (commit) => {
    for (const path of unreported) reportQuarantined(catalog, path);
    for (const path of cleared) clearQuarantined(catalog, path);
    for (const { path, hash, stamp = null } of restamped) {
      if (findDocument(catalog, path)?.hash === hash) saveDocumentStamp(catalog, path, stamp);
    }
    for (const path of suspects) {
      const document = findDocument(catalog, path);
      if (!document || findPending(catalog, path) || tryToHashFile(join(library, path)) === document.hash) continue;
      restore(commit, document);
      mended.push(path);
    }
    for (const path of returned.filter((one) => isWithdrawn(store, one))) {
      schedulePending(commit, path, null);
      mended.push(path);
    }
  });
  return { unknownBooks, mended };
}

/** `restamped` have the right bytes under a new stamp. `others` are the files that are no drop's documents. */
async function compareDocuments(
  { catalog, library }: Store,
  paths: Set<string>,
  thorough: boolean,
): Promise<{ suspects: string[]; restamped: Document[]; others: string[] }> {
  const pace = pacer();
  const [suspects, restamped, others]: [string[], Document[], Set<string>] = [[], [], new Set(paths)];
  for (let page = documentsAfter(catalog, '', PAGE); page.length > 0; ) {
    for (const document of page) {
      const { path } = document;
      others.delete(path);
      const stamp = stampAt(join(library, path));
      if ((thorough || stamp !== document.stamp) && !findPending(catalog, path)) {
        if (tryToHashFile(join(library, path)) !== document.hash) suspects.push(path);
        else if (stamp !== document.stamp) restamped.push({ ...document, stamp });
      }
      const pause = pace();
      if (pause) await pause;
    }
    page = documentsAfter(catalog, (page.at(-1) as Document).path, PAGE);
  }
  return { suspects, restamped, others: [...others] };
}

/** Whether a file is, to the byte, one that Catchword wrote there and has since removed. */
function isWithdrawn({ catalog, library }: Store, path: string): boolean {
  if (!hasPastDocuments(catalog, path) || findDocument(catalog, path) || findPending(catalog, path)) return false;
  // A person may have put it back on purpose, with an entry of their own.
  if (placesOf(catalog, path).length > 0) return false;
  return replacedAt(catalog, path, tryToHashFile(join(library, path)) ?? '') !== undefined;
}
