import { join } from 'node:path';
import { folderMadeAt } from '../../base/fs/folder-identity.js';
import { parentPath } from '../../base/names.js';
import type { Lease } from '../../catalog/locks.js';
import { findBookRow, saveWritten } from '../../catalog/tables/books.js';
import { deletePastDocuments, findSetAside, pastMetadataOf, replacedAt } from '../../catalog/tables/history.js';
import { countCandidates } from '../../catalog/tables/metadata-candidates.js';
import type { FileState } from '../../library/parent-file.js';
import type { BookMetadata } from '../../toc/parent/book-metadata.js';
import { readManualEdits } from '../../toc/parent/manual-edits.js';
import { setAsideStale } from '../../toc/parent/set-aside-stale.js';
import { readEntries } from '../../toc/read-entries.js';
import type { XmlDocument } from '../../xml/tree/tree.js';
import { adoptForeign } from '../commit/books/foreign-rows.js';
import { refreshBooks } from '../commit/books/refresh-books.js';
import { transact } from '../commit/transact.js';
import type { Store } from '../store.js';
import { accountedEntries } from './accounted-entries.js';
import { reportStaleValues } from './stale-values.js';

/** A file's time can be this far behind the clock. */
const CLOCK_TICK_MS = 20;

/** Takes into the catalog what a `source.xml` holds that Catchword did not put there. */
export async function importParent(
  store: Store,
  lease: Lease,
  book: string,
  parent: XmlDocument & { hash: string },
): Promise<void> {
  const { catalog } = store;
  const entries = readEntries(parent, { book });
  await transact(store, (commit) => {
    lease.check();
    const row = findBookRow(catalog, book);
    const written: BookMetadata[] = JSON.parse(row?.writtenMetadata ?? '[]');
    const hasDrops = countCandidates(catalog, book).length > 0;
    const metadata: BookMetadata = hasDrops && row ? JSON.parse(row.metadata) : {};
    const earlier = row?.manualEdits ? JSON.parse(row.manualEdits) : undefined;
    const past = hasDrops ? pastMetadataOf(catalog, book) : [];
    const found = readManualEdits(parent, metadata, written, earlier);
    const { manualEdits, stale } = setAsideStale(found, { earlier, past, confirmed: findSetAside(catalog, book) });
    commit.book(book).manualEdits = manualEdits ?? null;
    reportStaleValues(catalog, book, stale);
    const isBehind = row !== undefined && row.writtenVersion !== row.tocVersion;
    adoptForeign(commit, book, entries, accountedEntries(store, book, isBehind));
    refreshBooks(commit);
    commit.books.clear();
    // A file that no drop has a part in is left as its maker wrote it.
    const leave = !hasDrops && (!row || row.writtenVersion === row.tocVersion);
    saveWritten(catalog, book, {
      writtenVersion: leave ? (findBookRow(catalog, book)?.tocVersion ?? 0) : 0,
      writtenHash: parent.hash,
      writtenStamp: null,
      writtenMetadata: JSON.stringify(written),
    });
  });
}

/** Where a book has no drops, deleting its `source.xml` is how a person removes it. */
export async function importDeletion(store: Store, lease: Lease, book: string): Promise<void> {
  const { catalog } = store;
  if (countCandidates(catalog, book).length > 0) return;
  await transact(store, (commit) => {
    lease.check();
    commit.book(book).manualEdits = null;
    adoptForeign(commit, book, [], () => false);
    // The library may only be away. Should the file come back, it is taken in again, and is no old copy to remove.
    const row = findBookRow(catalog, book);
    if (!row?.present) return;
    saveWritten(catalog, book, { ...row, writtenHash: null });
    deletePastDocuments(catalog, parentPath(book));
  });
}

/**
 * Whether a `source.xml` is a version that Catchword has since replaced, and has come back by a restore or with another
 * library. The same bytes saved by a person, who is undoing an edit, are newer than that and lie in the old folder.
 */
export function isOldCopy({ catalog, library }: Store, book: string, { hash, stats }: FileState): boolean {
  const time = replacedAt(catalog, parentPath(book), hash);
  return time !== undefined && (stats.mtimeMs < time - CLOCK_TICK_MS || folderMadeAt(join(library, book)) > time);
}
