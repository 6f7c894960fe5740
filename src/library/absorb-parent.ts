import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../base/hash.js';
import type { Limits } from '../base/limits.js';
import { parentPath } from '../base/names.js';
import { readFrame } from '../toc/frame.js';
import type { Head } from '../toc/head.js';
import { readEntries } from '../toc/read-entries.js';
import { readXml } from '../xml/read-xml.js';
import type { XmlDocument } from '../xml/tree.js';
import { findBookRow, saveWritten } from './books.js';
import { adoptForeign } from './commit/foreign-rows.js';
import { refreshBooks } from './commit/refresh-books.js';
import { transact } from './commit/transact.js';
import type { Library } from './library.js';
import type { Lease } from './locks.js';
import { tallyVotes } from './votes.js';

/** Reads a book's `source.xml`. Throws a ProblemError where it does not parse. */
export function readParentFile({ folder }: Library, book: string, limits: Limits): XmlDocument & { hash: string } {
  const bytes = readFileSync(join(folder, parentPath(book)));
  // A large book's parent may be past the limit on drops. It is the growth by entities that must be bounded.
  const allowed = { bytes: limits.bytes + 2 * bytes.length, depth: limits.depth + 256 };
  return { ...readXml(bytes, { file: `/${parentPath(book)}`, limits: allowed }), hash: hashOf(bytes) };
}

/** Takes into the catalog what a `source.xml` holds that Catchword did not put there. */
export async function absorbParent(
  library: Library,
  lease: Lease,
  book: string,
  parent: XmlDocument & { hash: string },
): Promise<void> {
  const { catalog } = library;
  const entries = readEntries(parent, { book });
  await transact(library, (commit) => {
    lease.check();
    const row = findBookRow(catalog, book);
    const written: Head[] = JSON.parse(row?.writtenHeads ?? '[]');
    const hasDrops = tallyVotes(catalog, book).length > 0;
    const head: Head = hasDrops && row ? JSON.parse(row.head) : {};
    commit.book(book).frame = readFrame(parent, head, written, row?.frame ? JSON.parse(row.frame) : undefined) ?? null;
    adoptForeign(commit, book, entries);
    refreshBooks(commit);
    commit.books.clear();
    // A file that no drop has a part in is left as its maker wrote it.
    const leave = !hasDrops && (!row || row.writtenVersion === row.tocVersion);
    saveWritten(catalog, book, {
      writtenVersion: leave ? (findBookRow(catalog, book)?.tocVersion ?? 0) : 0,
      writtenHash: parent.hash,
      writtenStamp: null,
      writtenHeads: JSON.stringify(written),
    });
  });
}

/** Where a book has no drops, deleting its `source.xml` is how a person removes it. */
export async function absorbDeletion(library: Library, lease: Lease, book: string): Promise<void> {
  if (tallyVotes(library.catalog, book).length > 0) return;
  await transact(library, (commit) => {
    lease.check();
    commit.book(book).frame = null;
    adoptForeign(commit, book, []);
  });
}
