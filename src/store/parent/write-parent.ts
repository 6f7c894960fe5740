import { renameSync, rmSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { leadsOutOf } from '../../base/fs/confine.js';
import { makeFolder, moveInto, syncToDisk } from '../../base/fs/files.js';
import { quarantineName } from '../../base/fs/quarantine.js';
import { stampAt, stampOf } from '../../base/fs/stamp.js';
import { hashOfPieces } from '../../base/hash.js';
import type { Limits } from '../../base/limits.js';
import { parentPath } from '../../base/names.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import type { Lease } from '../../catalog/locks.js';
import { type BookRow, findBookRow, saveWritten, type Written } from '../../catalog/tables/books.js';
import { savePastDocument, savePastMetadata } from '../../catalog/tables/history.js';
import { hasForeignRows } from '../../catalog/tables/toc-rows.js';
import type { FileState } from '../../library/parent-file.js';
import { examineFile, readParentFile, writePieces } from '../../library/parent-file.js';
import { removeFile } from '../../library/remove-file.js';
import type { Store } from '../store.js';
import { importDeletion, importParent, isOldCopy } from './import-parent.js';
import { parentPieces } from './parent-text.js';
import { reportQuarantined } from './quarantine-problems.js';

export interface ParentOptions {
  limits: Limits;
  /** Whether a file that does not parse has stopped changing. */
  hasSettled(stats: Stats): boolean;
}

/**
 * Reads, modifies and writes one book's `source.xml` under its row in the lock table.
 * Returns false where the file is being changed by someone else, so that it must be tried again.
 */
export function writeParent(store: Store, book: string, options: ParentOptions): Promise<boolean> {
  const { catalog, library, locks } = store;
  const path = join(library, parentPath(book));
  // The lock is taken here, and held until the file is replaced.
  return locks.hold([`/${parentPath(book)}`], 'write', async (lease) => {
    if (leadsOutOf(library, path)) throw new Error('it is a link out of the library');

    // Read: whatever someone else has changed in the file goes into the catalog first.
    const disk = await examineFile(path);
    const known = findBookRow(catalog, book)?.writtenHash;
    if (!disk && known) await importDeletion(store, lease, book);
    const isOld = disk !== undefined && disk.hash !== known && isOldCopy(store, book, disk);
    if (disk && disk.hash !== known && !isOld) {
      const parent = tryToRead(store, book, options.limits);
      if (stampAt(path) !== stampOf(disk.stats)) return false;
      if ('hash' in parent) await importParent(store, lease, book, parent);
      else {
        if (options.hasSettled(disk.stats)) await quarantineParent(store, lease, book, disk, parent);
        return false;
      }
    }

    // Write: the new file is made from the catalog, and takes the old one's place in one rename.
    const row = findBookRow(catalog, book);
    if (!row) return isOld ? removeOldCopy(store, lease, book, disk) : true;
    if (!row.present) return replace(store, lease, row, disk, undefined);
    if (!disk || isOld || row.writtenVersion !== row.tocVersion) return write(store, lease, row, disk);
    await lease.write(() => saveWritten(catalog, book, { ...row, writtenStamp: disk.stamp }));
    return true;
  });
}

function tryToRead(store: Store, book: string, limits: Limits): ReturnType<typeof readParentFile> | Problem {
  try {
    return readParentFile(store.library, book, limits);
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function quarantineParent(store: Store, lease: Lease, book: string, disk: FileState, fault: Problem): Promise<void> {
  const { catalog, library } = store;
  return lease.write(() => {
    const path = join(library, parentPath(book));
    if (stampAt(path) !== stampOf(disk.stats)) return;
    const quarantined = quarantineName(parentPath(book));
    renameSync(path, join(library, quarantined));
    reportQuarantined(catalog, quarantined, fault);
    const row = findBookRow(catalog, book);
    if (row) saveWritten(catalog, book, { ...row, writtenVersion: 0, writtenHash: null });
  });
}

function removeOldCopy({ library }: Store, lease: Lease, book: string, disk: FileState): Promise<boolean> {
  return lease.write(() => {
    if (stampAt(join(library, parentPath(book))) !== stampOf(disk.stats)) return false;
    removeFile(library, parentPath(book));
    return true;
  });
}

async function write(store: Store, lease: Lease, row: BookRow & Written, disk?: FileState): Promise<boolean> {
  const { catalog, data, processLease } = store;
  // Should this process die between the rename and its commit, the next must not take this metadata for a person's edit.
  const metadataList: unknown[] = JSON.parse(row.writtenMetadata);
  if (!metadataList.some((metadata) => JSON.stringify(metadata) === row.metadata)) {
    const writtenMetadata = JSON.stringify([...metadataList, JSON.parse(row.metadata)]);
    await lease.write(() => saveWritten(catalog, row.uri, { ...row, writtenMetadata }), { durable: true });
  }
  const staged = join(data, processLease.stage());
  try {
    const hash = await hashOfPieces(writePieces(staged, parentPieces(catalog, row)));
    // If the catalog is ever lost, this file is the only copy of manual edits and foreign entries.
    if (hash !== disk?.hash && (row.manualEdits !== null || hasForeignRows(catalog))) syncToDisk(staged);
    return await replace(store, lease, row, disk, { staged, hash });
  } finally {
    rmSync(staged, { force: true });
  }
}

/** Puts `next` in the file's place, or with no `next` removes it, provided that it is still as it was read. */
function replace(
  store: Store,
  lease: Lease,
  row: BookRow & Written,
  disk: FileState | undefined,
  next: { staged: string; hash: string } | undefined,
): Promise<boolean> {
  const path = join(store.library, parentPath(row.uri));
  return lease.write(() => {
    if (stampAt(path) !== stampOf(disk?.stats)) return false;
    const unchanged = next?.hash === disk?.hash;
    if (!next) removeFile(store.library, parentPath(row.uri));
    else if (!unchanged) {
      makeFolder(store.library, row.uri);
      moveInto(next.staged, path, store.processLease.id);
      if (row.manualEdits !== null) syncToDisk(dirname(path));
    }
    for (const metadata of JSON.parse(row.writtenMetadata)) savePastMetadata(store.catalog, row.uri, metadata);
    if (disk && !unchanged) savePastDocument(store.catalog, parentPath(row.uri), disk.hash);
    saveWritten(store.catalog, row.uri, {
      writtenVersion: row.tocVersion,
      writtenHash: next?.hash ?? null,
      writtenStamp: (unchanged && disk?.stamp) || null,
      writtenMetadata: next ? `[${row.metadata}]` : '[]',
    });
    return true;
  });
}
