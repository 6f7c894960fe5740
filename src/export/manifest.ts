import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { faultInPath } from '../base/fs/confine.js';
import { readLocated } from '../library/read-located.js';

const LINE = /^([\w-]{43}) (.+)$/s;

/**
 * The files that exports wrote in a folder: a line each, with its hash and its path. A line is added before its file
 * is written, so an export that is killed leaves no file unaccounted for.
 */
export class Manifest {
  readonly #file: string;
  readonly #hashes = new Map<string, string[]>();
  #text: string;

  constructor(file: string) {
    this.#file = file;
    this.#text = readLocated([file], Number.POSITIVE_INFINITY)?.toString() ?? '';
    for (const line of this.#text.split(/\r?\n/)) {
      const [, hash, path] = LINE.exec(line) ?? [];
      if (hash && path && !faultInPath(path)) this.#hashes.set(path, [...this.hashesOf(path), hash]);
    }
  }

  paths(): string[] {
    return [...this.#hashes.keys()];
  }

  /** What the file may hold, if no one else has changed it. Empty for a file that no export wrote. */
  hashesOf(path: string): string[] {
    return this.#hashes.get(path) ?? [];
  }

  add(path: string, hash: string): void {
    this.#hashes.set(path, [...this.hashesOf(path), hash]);
    // The line before it may have been cut short.
    appendFileSync(this.#file, `\n${hash} ${path}`);
    this.#text += '\n';
  }

  /** `temp` is a free name in the same folder. */
  replace(files: [path: string, hash: string][], temp: string): void {
    const lines = files.toSorted(([a], [b]) => (a < b ? -1 : +(a > b))).map(([path, hash]) => `${hash} ${path}\n`);
    const text = lines.join('');
    if (text === this.#text) return;
    writeFileSync(temp, text);
    renameSync(temp, this.#file);
    this.#text = text;
  }
}
