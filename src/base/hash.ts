import { createHash, hash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';

/** A content hash, long enough that equal hashes are taken to mean equal bytes. */
export function hashOf(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url');
}

export const EMPTY_HASH: string = hashOf('');

/** The `hashOf` content that comes in pieces. */
export async function hashOfPieces(pieces: AsyncIterable<string | Uint8Array>): Promise<string> {
  const digest = createHash('sha256');
  for await (const piece of pieces) digest.update(piece);
  return digest.digest('base64url');
}

const piece = Buffer.allocUnsafe(1 << 18);

/** The `hashOf` a file of any size. */
export function hashOfFile(path: string): string {
  const digest = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    for (let length = readSync(descriptor, piece); length > 0; length = readSync(descriptor, piece)) {
      digest.update(piece.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
  return digest.digest('base64url');
}

/** Undefined where the file cannot be read. */
export function tryToHashFile(path: string): string | undefined {
  try {
    return hashOfFile(path);
  } catch {
    return undefined;
  }
}

/** A file's bytes, provided that it can be read and has this hash. */
export function readIfHashIs(path: string, hash: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return hashOf(bytes) === hash ? bytes : undefined;
  } catch {
    return undefined;
  }
}
