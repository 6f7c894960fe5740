import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syncToDisk } from '../../base/fs/files.js';
import { hashOf } from '../../base/hash.js';
import { trashDays, trashToday } from '../../inbox/trash.js';
import type { DropRecord } from '../../toc/record.js';

// The last good versions of bad drops, as plain files that outlast the catalog.
//   DATA/last-good/drops/NAME.json                  while the drop is in the inbox; its documents are in the library
//   DATA/trash/DAY/last-good/BYTES/NAME/drop.json   once it is removed, with its documents in `documents` beside that
// NAME is the hash of the drop's path, and BYTES the hash of its bad content.

export interface LastGood {
  file: string;
  arrival: number;
  record: DropRecord;
}

export interface TrashedDrop extends LastGood {
  /** Its `drop.json`, relative to the data folder. */
  location: string;
  /** The folder in which its documents have their library paths. */
  documents: string;
}

const CURRENT = 'last-good/drops';
/** That of the catalog in which a record had this form. */
const FORMAT = 2;

export function hasLastGoodFiles(data: string): boolean {
  return existsSync(join(data, CURRENT));
}

/** The catalog has this too, and has it durably, so the file is not synced. */
export function saveLastGood(data: string, lastGood: LastGood): void {
  const path = currentPath(data, lastGood.file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, JSON.stringify({ format: FORMAT, ...lastGood }));
  renameSync(`${path}.new`, path);
}

export function findLastGood(data: string, file: string): LastGood | undefined {
  return readLastGood(currentPath(data, file));
}

export function forgetLastGood(data: string, file: string): void {
  rmSync(currentPath(data, file), { force: true });
}

/** On the disk when it returns. `documents` are by library path. */
export function trashLastGood(data: string, badHash: string, lastGood: LastGood, documents: Map<string, Buffer>): void {
  const folder = join(data, trashToday(), 'last-good', hashOf(badHash), hashOf(lastGood.file));
  const files: [string, Buffer | string][] = [...documents].map(([path, bytes]) => [`documents/${path}`, bytes]);
  files.push(['drop.json', JSON.stringify({ format: FORMAT, ...lastGood })]);
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { flush: true });
    syncToDisk(dirname(join(folder, name)));
  }
}

/** The removed drops that had this bad content, the latest first. */
export function findInTrash(data: string, badHash: string): TrashedDrop[] {
  return trashDays(data).flatMap((day) => {
    const folder = `${day}/last-good/${hashOf(badHash)}`;
    return (existsSync(join(data, folder)) ? readdirSync(join(data, folder)) : []).flatMap((name) => {
      const location = `${folder}/${name}/drop.json`;
      const lastGood = readLastGood(join(data, location));
      return lastGood ? { ...lastGood, location, documents: join(data, folder, name, 'documents') } : [];
    });
  });
}

function currentPath(data: string, file: string): string {
  return join(data, CURRENT, `${hashOf(file)}.json`);
}

function readLastGood(path: string): LastGood | undefined {
  try {
    const { format, ...lastGood } = JSON.parse(readFileSync(path, 'utf8'));
    return format === FORMAT ? lastGood : undefined;
  } catch {
    // There is none, or a crash cut it short.
    return undefined;
  }
}
