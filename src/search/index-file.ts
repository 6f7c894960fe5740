import { randomInt } from 'node:crypto';
import { rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.js';
import { isCorruption } from '../catalog/open-database.js';

/** Raise it with any change to the tables, or to how text becomes passages and terms. */
const FORMAT = 2;

const TABLES = `
  -- A book has its stamp once all of its documents are in, and an empty one while they are being changed.
  CREATE TABLE books (uri TEXT PRIMARY KEY, stamp TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY,
    book TEXT NOT NULL,
    path TEXT NOT NULL,
    title TEXT NOT NULL,
    hash TEXT NOT NULL,
    variant TEXT NOT NULL,
    UNIQUE (book, path)
  );
  CREATE TABLE passages (id INTEGER PRIMARY KEY, document INTEGER NOT NULL, fragment TEXT NOT NULL, title TEXT NOT NULL);
  CREATE INDEX passages_by_document ON passages (document);
  -- Apart from the passages, so that ranking does not wade through it.
  CREATE TABLE texts (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
  CREATE VIRTUAL TABLE terms USING fts5(title, text, content='', contentless_delete=1, tokenize='ascii');
  PRAGMA user_version = ${FORMAT};
`;

/** Only child processes open the index, so they may block on it. */
const BUSY_TIMEOUT_MS = 10_000;

class OtherFormat extends Error {}

/**
 * Opens the index for one piece of work, making it where it is missing. One that is corrupt or of another format is
 * thrown away, and the answer is then undefined.
 */
export function withIndex<Result>(path: string, work: (index: Database.Database) => Result): Result | undefined {
  const index = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    if (formatOf(index) !== FORMAT) makeTables(index);
    return work(index);
  } catch (error) {
    if (!(error instanceof OtherFormat || isCorruption(error) || codeOf(error) === 'SQLITE_ERROR')) throw error;
  } finally {
    index.close();
  }
  for (const suffix of ['-wal', '-shm', '']) rmSync(path + suffix, { force: true });
  return undefined;
}

function formatOf(index: Database.Database): unknown {
  return index.pragma('user_version', { simple: true });
}

function makeTables(index: Database.Database): void {
  index.pragma('journal_mode = WAL');
  const make = index.transaction(() => {
    if (formatOf(index) === FORMAT) return;
    if (index.prepare('SELECT 1 FROM sqlite_schema').get()) throw new OtherFormat();
    index.exec(TABLES);
    // It tells this file from the one before it.
    index.pragma(`application_id = ${randomInt(1, 2 ** 31)}`);
  });
  make.immediate();
}
