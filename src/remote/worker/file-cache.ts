import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { hashOf } from '../../base/hash.js';
import { MEGABYTE } from '../../base/limits.js';

export const CACHE_BYTES: number = 512 * MEGABYTE;
/** What even an empty file takes on disk. */
const BLOCK_BYTES = 4096;

/** Files by hash, in a folder where children can read them. Those that were used longest ago make room. */
export class FileCache {
  readonly #folder: string;
  readonly #paths: LRUCache<string, string>;

  constructor(folder: string, maxSize: number = CACHE_BYTES) {
    this.#folder = folder;
    const dispose = (path: string): void => rmSync(path, { force: true });
    this.#paths = new LRUCache({ maxSize, dispose, noDisposeOnSet: true });
  }

  /** The path of the file with this hash. `fetch` is called only where it is not in the cache. */
  async pathOf(hash: string, fetch: () => Promise<Uint8Array>): Promise<string> {
    const known = this.#find(hash);
    if (known) return known;
    const bytes = await fetch();
    if (hashOf(bytes) !== hash) throw new Error('a file was damaged on its way to the worker');
    // Another job may have fetched it meanwhile, and be reading it.
    return this.#find(hash) ?? this.#add(hash, bytes);
  }

  #find(hash: string): string | undefined {
    const path = this.#paths.get(hash);
    return path !== undefined && existsSync(path) ? path : undefined;
  }

  #add(hash: string, bytes: Uint8Array): string {
    // Hex, since a disk may ignore letter case.
    const path = join(this.#folder, Buffer.from(hash, 'base64url').toString('hex'));
    const size = bytes.length + BLOCK_BYTES;
    if (size > this.#paths.maxSize) throw new Error("a file is larger than the worker's cache");
    this.#paths.set(hash, path, { size });
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(path, bytes);
    } catch (error) {
      this.#paths.delete(hash);
      throw error;
    }
    return path;
  }
}
