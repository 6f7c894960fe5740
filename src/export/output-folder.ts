import {
  createWriteStream,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isMissing } from '../base/errors.js';
import { leadsOutOf } from '../base/fs/confine.js';
import { TEMP_PREFIX } from '../base/fs/files.js';
import { hashOf, hashOfFile, tryToHashFile } from '../base/hash.js';
import { foldCase, folderOf } from '../base/names.js';
import type { Problem } from '../base/problem.js';
import { Manifest } from './manifest.js';

export type FileCounts = Record<'written' | 'unchanged' | 'deleted', number>;

/** Where an export goes. A file is replaced whole or not touched, and one that no export wrote is left alone. */
export class OutputFolder {
  readonly counts: FileCounts = { written: 0, unchanged: 0, deleted: 0 };
  readonly problems: Problem[] = [];
  readonly #root: string;
  readonly #temp: string;
  readonly #manifest: Manifest;
  /** The files of this export, with their hashes. */
  readonly #present = new Map<string, string>();
  readonly #folders = new Set(['']);
  #spellings: Map<string, string> | undefined;

  /** Each format has a manifest of its own, so several can share a folder. */
  constructor(root: string, format: string) {
    mkdirSync(root, { recursive: true });
    const prefix = `${TEMP_PREFIX}${format}`;
    for (const name of readdirSync(root)) if (name.startsWith(`${prefix}-temp-`)) rmSync(join(root, name));
    this.#root = root;
    this.#temp = join(root, `${prefix}-temp-${process.pid}`);
    this.#manifest = new Manifest(join(root, prefix));
  }

  write(path: string, content: string | Uint8Array): void {
    const hash = hashOf(content);
    if (!this.#needsWriting(path, hash)) return;
    writeFileSync(this.#temp, content);
    this.#moveIn(path, hash);
  }

  /** For content of any size, one at a time. Where its hash is known and the file has it, `open` is not called. */
  async writePieces(path: string, open: () => AsyncIterable<Uint8Array>, knownHash?: string): Promise<void> {
    if (knownHash !== undefined && !this.#needsWriting(path, knownHash)) return;
    try {
      await pipeline(open(), createWriteStream(this.#temp));
      const hash = hashOfFile(this.#temp);
      if (this.#needsWriting(path, hash)) this.#moveIn(path, hash);
    } finally {
      rmSync(this.#temp, { force: true });
    }
  }

  /** Deletes what earlier exports wrote and this one did not, except for what `isKept` names. */
  finish(isKept: (path: string) => boolean = () => false): void {
    const files = [...this.#present];
    const inUse = new Map(files.map(([path]) => [foldCase(path), path]));
    for (const path of this.#manifest.paths()) {
      if (this.#present.has(path) || this.#isSameFile(path, inUse.get(foldCase(path)))) continue;
      if (isKept(path)) files.push(...this.#manifest.hashesOf(path).map((hash): [string, string] => [path, hash]));
      else this.#delete(path);
    }
    this.#manifest.replace(files, this.#temp);
  }

  #needsWriting(path: string, hash: string): boolean {
    if (!this.#makeFolder(folderOf(path))) return false;
    const stats = this.#stat(path);
    if (!stats) return true;
    if (stats.isFile() && tryToHashFile(join(this.#root, path)) === hash) {
      if (this.#isOurs(path)) this.#present.set(path, hash);
      this.counts.unchanged++;
      return false;
    }
    return (stats.isFile() && this.#isOurs(path)) || this.#refuse(path);
  }

  /** Where letter case does not matter, the last export may have written the file under another spelling. */
  #isOurs(path: string): boolean {
    if (this.#manifest.hashesOf(path).length > 0) return true;
    this.#spellings ??= new Map(this.#manifest.paths().map((known) => [foldCase(known), known]));
    return this.#isSameFile(path, this.#spellings.get(foldCase(path)));
  }

  #isSameFile(path: string, other: string | undefined): boolean {
    return other !== undefined && this.#stat(other)?.ino === this.#stat(path)?.ino;
  }

  #moveIn(path: string, hash: string): void {
    this.#manifest.add(path, hash);
    renameSync(this.#temp, join(this.#root, path));
    this.#present.set(path, hash);
    this.counts.written++;
  }

  /** No symbolic link is followed, since it could lead into the inbox. */
  #makeFolder(folder: string): boolean {
    if (this.#folders.has(folder)) return true;
    if (!this.#makeFolder(folderOf(folder))) return false;
    const stats = this.#stat(folder);
    if (stats && !stats.isDirectory()) return this.#refuse(folder);
    if (!stats) mkdirSync(join(this.#root, folder));
    this.#folders.add(folder);
    return true;
  }

  #refuse(path: string): false {
    const file = join(this.#root, path);
    const message = 'the export needs this name, and did not write what has it now; move that away, and export again';
    if (!this.problems.some((problem) => problem.file === file))
      this.problems.push({ file, severity: 'error', code: 'export-blocked', message });
    return false;
  }

  #delete(path: string): void {
    const file = join(this.#root, path);
    if (leadsOutOf(this.#root, file) || !this.#manifest.hashesOf(path).includes(tryToHashFile(file) ?? '')) return;
    rmSync(file);
    this.counts.deleted++;
    for (let folder = folderOf(path); folder && this.#isEmptyFolder(folder); folder = folderOf(folder))
      rmdirSync(join(this.#root, folder));
  }

  #isEmptyFolder(folder: string): boolean {
    return !!this.#stat(folder)?.isDirectory() && readdirSync(join(this.#root, folder)).length === 0;
  }

  #stat(path: string): Stats | undefined {
    try {
      return lstatSync(join(this.#root, path), { throwIfNoEntry: false });
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }
}
