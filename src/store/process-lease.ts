import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.js';
import type { Catalog } from '../catalog/catalog.js';
import { stagedFiles } from '../catalog/tables/documents.js';

const PROCESSES = 'processes';
const STAGING = 'staging';

/**
 * Shows other processes that this one is running, and gives it a folder for files on their way to the library.
 * The lease is a locked file: unlike a process id, it holds across containers and ends with its owner.
 */
export class ProcessLease {
  readonly id: string = randomBytes(6).toString('hex');
  readonly #data: string;
  readonly #catalog: Catalog;
  #file: Database.Database | undefined;
  #count = 0;

  constructor(data: string, catalog: Catalog) {
    this.#data = data;
    this.#catalog = catalog;
  }

  /** Relative to the data folder, as the catalog names staged files. */
  get staging(): string {
    return `${STAGING}/${this.id}`;
  }

  /** Lease files are made and examined in a write transaction, so that none is seen before it is locked. */
  async enter(): Promise<void> {
    mkdirSync(join(this.#data, PROCESSES), { recursive: true });
    await this.#catalog.write(() => {
      this.#file?.close();
      this.#file = this.#lock(this.id);
    });
  }

  /** A new name in the staging folder, relative to the data folder. */
  stage(): string {
    mkdirSync(join(this.#data, this.staging), { recursive: true });
    return `${this.staging}/${++this.#count}`;
  }

  isPresent(id: string): boolean {
    return existsSync(join(this.#data, PROCESSES, id));
  }

  /** The processes that ended without releasing their lease. */
  async findDead(): Promise<string[]> {
    const others = (): string[] => listFolder(join(this.#data, PROCESSES)).filter((id) => id !== this.id);
    if (others().length === 0) return [];
    return this.#catalog.write(() => others().filter((id) => this.#lock(id)?.close()));
  }

  /** Removes the lease files of dead processes, and what any ended process staged, unless a pending change needs it. */
  removeDead(dead: string[]): void {
    for (const id of dead) rmSync(join(this.#data, PROCESSES, id), { force: true });
    const gone = listFolder(join(this.#data, STAGING)).filter((id) => !this.isPresent(id));
    if (gone.length === 0) return;
    const needed = new Set(stagedFiles(this.#catalog).map((path) => path.split('/')[1]));
    for (const id of gone) if (!needed.has(id)) rmSync(join(this.#data, STAGING, id), { recursive: true, force: true });
  }

  leave(): void {
    this.#file?.close();
    this.removeDead([this.id]);
  }

  #lock(id: string): Database.Database | undefined {
    const file = new Database(join(this.#data, PROCESSES, id), { timeout: 0 });
    try {
      return file.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      file.close();
      if (codeOf(error).startsWith('SQLITE_BUSY')) return undefined;
      throw error;
    }
  }
}

function listFolder(path: string): string[] {
  return existsSync(path) ? readdirSync(path) : [];
}
