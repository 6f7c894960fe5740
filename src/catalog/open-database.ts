import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.js';
import { quarantineName } from '../base/fs/quarantine.js';
import { statIfThere } from '../base/fs/stamp.js';
import { migrate } from './migrate.js';

export function isCorruption(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** Opens the catalog's file, making it where it is missing. A corrupt one is moved aside for a new one. */
export function openDatabase(path: string): Database.Database {
  mkdirSync(dirname(path), { recursive: true });
  for (let attempt = 1; ; attempt++) {
    const inode = statIfThere(path)?.ino;
    // A log left by a deleted catalog would be replayed into the new one.
    if (inode === undefined) for (const suffix of ['-wal', '-shm']) removeOrphan(path, suffix);
    const database = new Database(path, { timeout: 5000 });
    try {
      migrate(database);
      if (database.pragma('quick_check(1)', { simple: true }) === 'ok') return database;
    } catch (error) {
      // Two processes that switch a new file to WAL at once do not wait for each other.
      const contended = codeOf(error).startsWith('SQLITE_BUSY');
      if (attempt > 20 || !(contended || isCorruption(error))) {
        database.close();
        throw error;
      }
      if (contended) {
        database.close();
        continue;
      }
    }
    database.close();
    quarantineCatalog(path, inode);
  }
}

/** Does nothing where another process has replaced the file already. */
export function quarantineCatalog(path: string, inode: number | undefined): void {
  if (inode === undefined || statIfThere(path)?.ino !== inode) return;
  const quarantined = quarantineName(path);
  for (const suffix of ['-wal', '']) if (existsSync(path + suffix)) renameSync(path + suffix, quarantined + suffix);
}

function removeOrphan(path: string, suffix: string): void {
  if (existsSync(path + suffix) && !existsSync(path)) rmSync(path + suffix, { force: true });
}
