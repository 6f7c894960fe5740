import type { Stats } from 'node:fs';
import { closeSync, createReadStream, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isFresh, stampOf, statIfThere } from '../base/fs/stamp.js';
import { hashOf, hashOfFile, hashOfPieces } from '../base/hash.js';
import type { Limits } from '../base/limits.js';
import { parentPath } from '../base/names.js';
import { readXml } from '../xml/read-xml.js';
import type { XmlDocument } from '../xml/tree/tree.js';

export interface FileState {
  stats: Stats;
  hash: string;
  /** Its stamp, where that can be trusted to change with it. */
  stamp: string | null;
}

const SMALL_FILE = 1 << 18;

/** Reads a book's `source.xml`. Throws a ProblemError where it does not parse. */
export function readParentFile(library: string, book: string, limits: Limits): XmlDocument & { hash: string } {
  const bytes = readFileSync(join(library, parentPath(book)));
  // A large book's parent may be past the limit on drops. It is the growth by entities that must be bounded.
  const allowed = { bytes: limits.bytes + 2 * bytes.length, depth: limits.depth + 256 };
  return { ...readXml(bytes, { file: `/${parentPath(book)}`, limits: allowed }), hash: hashOf(bytes) };
}

/** Undefined where there is no such file. */
export async function examineFile(path: string): Promise<FileState | undefined> {
  const stats = statIfThere(path);
  if (!stats) return undefined;
  const stamp = isFresh(stats) ? null : stampOf(stats);
  const hash = stats.size < SMALL_FILE ? hashOfFile(path) : await hashOfPieces(createReadStream(path));
  return { stats, hash, stamp };
}

/** Writes a file a piece at a time, letting other work through, and passes the bytes on to be hashed. */
export async function* writePieces(path: string, pieces: Iterable<string>): AsyncGenerator<Buffer> {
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
