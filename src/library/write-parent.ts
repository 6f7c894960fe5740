import { closeSync, createReadStream, openSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { leadsOutOf } from '../base/confine.js';
import { makeFolder, moveInto, syncToDisk } from '../base/files.js';
import { hashOfFile, hashOfPieces } from '../base/hash.js';
import type { Limits } from '../base/limits.js';
import { parentPath } from '../base/names.js';
import { type Problem, ProblemError } from '../base/problem.js';
import { isFresh, stampAt, stampOf, statIfThere } from '../base/stamp.js';
import { absorbDeletion, absorbParent, readParentFile } from './absorb-parent.js';
import { removeFile } from './apply-pending.js';
import { reportAside } from './aside.js';
import { type BookRow, findBookRow, saveWritten, type Written } from './books.js';
import type { Library } from './library.js';
import type { Lease } from './locks.js';
import { asideName } from './open-database.js';
import { parentPieces } from './parent-text.js';
import { hasForeignRows } from './rows.js';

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
export function writeParent(library: Library, book: string, options: ParentOptions): Promise<boolean> {
  const { catalog, folder, locks } = library;
  const path = join(folder, parentPath(book));
  return locks.hold([`/${parentPath(book)}`], 'write', async (lease) => {
    if (leadsOutOf(folder, path)) throw new Error('it is a link out of the library');
    const disk = await lookAt(path);
    const known = findBookRow(catalog, book)?.writtenHash;
    if (!disk && known) await absorbDeletion(library, lease, book);
    if (disk && disk.hash !== known) {
      const parent = tryToRead(library, book, options.limits);
      if (stampAt(path) !== stampOf(disk.stats)) return false;
      if ('hash' in parent) await absorbParent(library, lease, book, parent);
      else {
        if (options.hasSettled(disk.stats)) await moveAside(library, lease, book, disk, parent);
        return false;
      }
    }

    const row = findBookRow(catalog, book);
    if (!row) return true;
    if (!row.present) return replace(library, lease, row, disk, undefined);
    if (!disk || row.writtenVersion !== row.tocVersion) return write(library, lease, row, disk);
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

function tryToRead(library: Library, book: string, limits: Limits): ReturnType<typeof readParentFile> | Problem {
  try {
    return readParentFile(library, book, limits);
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function moveAside(library: Library, lease: Lease, book: string, disk: OnDisk, fault: Problem): Promise<void> {
  const { catalog, folder } = library;
  return lease.write(() => {
    const path = join(folder, parentPath(book));
    if (stampAt(path) !== stampOf(disk.stats)) return;
    const aside = asideName(parentPath(book));
    renameSync(path, join(folder, aside));
    reportAside(catalog, aside, fault);
    const row = findBookRow(catalog, book);
    if (row) saveWritten(catalog, book, { ...row, writtenVersion: 0, writtenHash: null });
  });
}

async function write(library: Library, lease: Lease, row: BookRow & Written, disk?: OnDisk): Promise<boolean> {
  const { catalog, data, presence } = library;
  // Should this process die between the rename and its commit, the next must not take this head for a person's.
  const heads: unknown[] = JSON.parse(row.writtenHeads);
  if (!heads.some((head) => JSON.stringify(head) === row.head)) {
    const writtenHeads = JSON.stringify([...heads, JSON.parse(row.head)]);
    await lease.write(() => saveWritten(catalog, row.uri, { ...row, writtenHeads }), { durable: true });
  }
  const staged = join(data, presence.stage());
  try {
    const hash = await hashOfPieces(writePieces(staged, parentPieces(catalog, row)));
    // Were the catalog lost too, this file would be the only copy of what people put in it.
    if (hash !== disk?.hash && (row.frame !== null || hasForeignRows(catalog))) syncToDisk(staged);
    return await replace(library, lease, row, disk, { staged, hash });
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
  library: Library,
  lease: Lease,
  row: BookRow,
  disk: OnDisk | undefined,
  next: { staged: string; hash: string } | undefined,
): Promise<boolean> {
  const path = join(library.folder, parentPath(row.uri));
  return lease.write(() => {
    if (stampAt(path) !== stampOf(disk?.stats)) return false;
    const unchanged = next?.hash === disk?.hash;
    if (!next) removeFile(library, parentPath(row.uri));
    else if (!unchanged) {
      makeFolder(library.folder, row.uri);
      moveInto(next.staged, path, library.presence.id);
      if (row.frame !== null) syncToDisk(dirname(path));
    }
    saveWritten(library.catalog, row.uri, {
      writtenVersion: row.tocVersion,
      writtenHash: next?.hash ?? null,
      writtenStamp: (unchanged && disk?.stamp) || null,
      writtenHeads: next ? `[${row.head}]` : '[]',
    });
    return true;
  });
}
