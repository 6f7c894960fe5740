import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.js';
import { statIfThere } from '../base/fs/stamp.js';
import { isCorruption, openDatabase, quarantineCatalog } from './open-database.js';

export interface WriteOptions {
  /** The transaction is on the disk, not just in the system's cache, before it returns. */
  durable?: boolean;
}

/** The SQLite database. The SQL itself is in the modules named for its tables. */
export class Catalog {
  /** Goes up when another file takes the catalog's place, after which its version numbers mean other things. */
  generation = 0;
  /** Since when a write has been waiting for another process, if one is. */
  blockedSince: number | undefined;
  readonly path: string;
  #database!: Database.Database;
  #inode: number | undefined;
  #statements = new Map<string, Database.Statement>();
  #corrupt = false;
  #closing = false;

  constructor(path: string) {
    this.path = path;
    this.#open();
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#use(sql, (statement) => statement.get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#use(sql, (statement) => statement.all(...values) as Row[]);
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...values: unknown[]): Value | undefined {
    return this.#use(sql, (statement) => statement.pluck().get(...values) as Value | undefined);
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.#use(sql, (statement) => statement.pluck().all(...values) as Value[]);
  }

  run(sql: string, ...values: unknown[]): Database.RunResult {
    return this.#use(sql, (statement) => statement.run(...values));
  }

  /** Runs several queries on one state of the catalog. */
  read<Result>(work: () => Result): Result {
    if (this.#database.inTransaction) return work();
    this.run('BEGIN');
    return this.#finish(work);
  }

  /** Runs `work` as the only writer. SQLite's own way of waiting for that would block the event loop. */
  async write<Result>(work: () => Result, { durable = false }: WriteOptions = {}): Promise<Result> {
    for (let pause = 1; !this.#begin(durable); pause = Math.min(pause * 2, 16)) {
      if (this.#closing && pause === 16) throw new Error('another process holds the catalog');
      this.blockedSince ??= Date.now();
      await setTimeout(pause * (0.5 + Math.random()));
    }
    this.blockedSince = undefined;
    return this.#finish(work);
  }

  /** A connection of its own, on which a long query sees one state while others write. The caller closes it. */
  openSnapshot(): Database.Database {
    return new Database(this.path, { readonly: true });
  }

  /** Starts afresh where the file proved corrupt, or was deleted or replaced. Says whether it did. */
  recover(): boolean {
    if (this.#database.open && !this.#corrupt && statIfThere(this.path)?.ino === this.#inode) return false;
    if (this.#corrupt) quarantineCatalog(this.path, this.#inode);
    this.#database.close();
    this.#open();
    this.generation++;
    return true;
  }

  /** From now on a write gives up soon, so that a paused process cannot keep this one from stopping. */
  stopWaiting(): void {
    this.#closing = true;
  }

  close(): void {
    this.#database.close();
  }

  #open(): void {
    this.#corrupt = false;
    this.#database = openDatabase(this.path);
    this.#database.pragma('wal_autocheckpoint = 4000');
    this.#database.pragma(`journal_size_limit = ${32 << 20}`);
    this.#inode = statIfThere(this.path)?.ino;
    this.#statements = new Map();
  }

  #begin(durable: boolean): boolean {
    this.#database.exec(`PRAGMA busy_timeout = 0; PRAGMA synchronous = ${durable ? 'FULL' : 'NORMAL'}`);
    try {
      this.run('BEGIN IMMEDIATE');
      return true;
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_BUSY')) return false;
      throw error;
    } finally {
      this.#database.exec('PRAGMA busy_timeout = 1000');
    }
  }

  #finish<Result>(work: () => Result): Result {
    try {
      const result = work();
      this.run('COMMIT');
      return result;
    } finally {
      if (this.#database.inTransaction) this.run('ROLLBACK');
    }
  }

  #use<Result>(sql: string, use: (statement: Database.Statement) => Result): Result {
    try {
      let statement = this.#statements.get(sql);
      if (!statement) {
        statement = this.#database.prepare(sql);
        this.#statements.set(sql, statement);
      }
      return use(statement);
    } catch (error) {
      if (isCorruption(error)) this.#corrupt = true;
      throw error;
    }
  }
}
