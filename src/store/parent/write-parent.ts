import { closeSync, createReadStream, openSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { leadsOutOf } from '../../base/confine.js';
import { makeFolder, moveInto, syncToDisk } from '../../base/files.js';
import { hashOfFile, hashOfPieces } from '../../base/hash.js';
import type { Limits } from '../../base/limits.js';
import { parentPath } from '../../base/names.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import { isFresh, stampAt, stampOf, statIfThere } from '../../base/stamp.js';
import type { Lease } from '../../catalog/locks.js';
import { quarantineName } from '../../catalog/open-database.js';
import { type BookRow, findBookRow, saveWritten, type Written } from '../../catalog/tables/books.js';
import { hasForeignRows } from '../../catalog/tables/toc-rows.js';
import { removeFile } from '../apply-pending.js';
import type { Store } from '../store.js';
import { importDeletion, importParent, readParentFile } from './import-parent.js';
import { parentPieces } from './parent-text.js';
import { reportQuarantined } from './quarantine-problems.js';

export interface ParentOptions {
  limits: Limits;
  /** Whether a file that does not parse has stopped changing. */
  hasSettled(stats: Stats): boolean;
}

interface OnDisk {
  stats: Stats;
  hash: string;
  /** Its stamp, where that can be trusted to change with it. */
  stamp: string | null;
}

const SMALL_FILE = 1 << 18;

/**
 * Reads, modifies and writes one book's `source.xml` under its row in the lock table.
 * Returns false where the file is in a person's hands just now, so that it must be tried again.
 */
export function writeParent(store: Store, book: string, options: ParentOptions): Promise<boolean> {
  const { catalog, library, locks } = store;
  const path = join(library, parentPath(book));
  return locks.hold([`/${parentPath(book)}`], 'write', async (lease) => {
    if (leadsOutOf(library, path)) throw new Error('it is a link out of the library');
    const disk = await lookAt(path);
    const known = findBookRow(catalog, book)?.writtenHash;
    if (!disk && known) await importDeletion(store, lease, book);
    if (disk && disk.hash !== known) {
      const parent = tryToRead(store, book, options.limits);
      if (stampAt(path) !== stampOf(disk.stats)) return false;
      if ('hash' in parent) await importParent(store, lease, book, parent);
      else {
        if (options.hasSettled(disk.stats)) await quarantineParent(store, lease, book, disk, parent);
        return false;
      }
    }

    const row = findBookRow(catalog, book);
    if (!row) return true;
    if (!row.present) return replace(store, lease, row, disk, undefined);
    if (!disk || row.writtenVersion !== row.tocVersion) return write(store, lease, row, disk);
    await lease.write(() => saveWritten(catalog, book, { ...row, writtenStamp: disk.stamp }));
    return true;
  });
}

async function lookAt(path: string): Promise<OnDisk | undefined> {
  const stats = statIfThere(path);
  if (!stats) return undefined;
  const stamp = isFresh(stats) ? null : stampOf(stats);
  const hash = stats.size < SMALL_FILE ? hashOfFile(path) : await hashOfPieces(createReadStream(path));
  return { stats, hash, stamp };
}

function tryToRead(store: Store, book: string, limits: Limits): ReturnType<typeof readParentFile> | Problem {
  try {
    return readParentFile(store, book, limits);
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function quarantineParent(store: Store, lease: Lease, book: string, disk: OnDisk, fault: Problem): Promise<void> {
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

async function write(store: Store, lease: Lease, row: BookRow & Written, disk?: OnDisk): Promise<boolean> {
  const { catalog, data, processLease } = store;
  // Should this process die between the rename and its commit, the next must not take this head for a person's.
  const metadataList: unknown[] = JSON.parse(row.writtenMetadata);
  if (!metadataList.some((metadata) => JSON.stringify(metadata) === row.metadata)) {
    const writtenMetadata = JSON.stringify([...metadataList, JSON.parse(row.metadata)]);
    await lease.write(() => saveWritten(catalog, row.uri, { ...row, writtenMetadata }), { durable: true });
  }
  const staged = join(data, processLease.stage());
  try {
    const hash = await hashOfPieces(writePieces(staged, parentPieces(catalog, row)));
    // Were the catalog lost too, this file would be the only copy of what people put in it.
    if (hash !== disk?.hash && (row.manualEdits !== null || hasForeignRows(catalog))) syncToDisk(staged);
    return await replace(store, lease, row, disk, { staged, hash });
  } finally {
    rmSync(staged, { force: true });
  }
}

async function* writePieces(path: string, pieces: Iterable<string>): AsyncGenerator<Buffer> {
  const descriptor = openSync(path, 'w');
  try {
    for (const piece of pieces) {
      const bytes = Buffer.from(piece);
      writeFileSync(descriptor, bytes);
      yield bytes;
      await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Puts `next` in the file's place, or with no `next` removes it, provided that it is still as it was read. */
function replace(
  store: Store,
  lease: Lease,
  row: BookRow,
  disk: OnDisk | undefined,
  next: { staged: string; hash: string } | undefined,
): Promise<boolean> {
  const path = join(store.library, parentPath(row.uri));
  return lease.write(() => {
    if (stampAt(path) !== stampOf(disk?.stats)) return false;
    const unchanged = next?.hash === disk?.hash;
    if (!next) removeFile(store, parentPath(row.uri));
    else if (!unchanged) {
      makeFolder(store.library, row.uri);
      moveInto(next.staged, path, store.processLease.id);
      if (row.manualEdits !== null) syncToDisk(dirname(path));
    }
    saveWritten(store.catalog, row.uri, {
      writtenVersion: row.tocVersion,
      writtenHash: next?.hash ?? null,
      writtenStamp: (unchanged && disk?.stamp) || null,
      writtenMetadata: next ? `[${row.metadata}]` : '[]',
    });
    return true;
  });
}
