import type { Lease } from '../../catalog/locks.js';
import { findBookRow, saveWritten } from '../../catalog/tables/books.js';
import { countCandidates } from '../../catalog/tables/metadata-candidates.js';
import type { BookMetadata } from '../../toc/parent/book-metadata.js';
import { readManualEdits } from '../../toc/parent/manual-edits.js';
import { readEntries } from '../../toc/read-entries.js';
import type { XmlDocument } from '../../xml/tree/tree.js';
import { adoptForeign } from '../commit/foreign-rows.js';
import { refreshBooks } from '../commit/refresh-books.js';
import { transact } from '../commit/transact.js';
import type { Store } from '../store.js';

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
    commit.book(book).manualEdits =
      readManualEdits(parent, metadata, written, row?.manualEdits ? JSON.parse(row.manualEdits) : undefined) ?? null;
    adoptForeign(commit, book, entries);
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
  if (countCandidates(store.catalog, book).length > 0) return;
  await transact(store, (commit) => {
    lease.check();
    commit.book(book).manualEdits = null;
    adoptForeign(commit, book, []);
  });
}
