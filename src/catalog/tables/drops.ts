import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import { folderOf } from '../../base/names.js';
import type { DropRecord } from '../../toc/record.js';
import type { Catalog } from '../catalog.js';

/** `read`: read the drop again, and run its stylesheet if that gives other input. `run`: run it in any case. */
export type Redo = 'read' | 'run';

export interface DropRow {
  file: string;
  stamp: string;
  inode: string;
  hash: string;
  optionsId: string;
  /** When this content was first seen, in microseconds; the same only for the files of one archive. */
  seen: number;
  /** JSON: the masters whose entities it asked for. */
  entitySources: string | null;
  /** JSON: why its present content is not published. */
  failure: string | null;
  redo: Redo | null;
  /** It was gone from an inbox that was found empty, and none of those drops is back. */
  held: number;
  /** It came from a folder that has taken the place of the inbox or of a mount, and is not trusted yet. */
  provisional: number;
  /** The `seen` of its last good version. */
  arrival: number | null;
  /** Names the input of its last good run. */
  digest: string | null;
  role: 'master' | 'loose' | null;
  fragment: number;
  displaced: number;
  /** JSON: the positions of its displaced entries. */
  hidden: string;
}

/** As much of a row as a sweep compares. */
export type KnownDrop = Pick<DropRow, 'file' | 'stamp' | 'optionsId' | 'redo' | 'held' | 'provisional' | 'failure'>;

const FIELDS: (keyof DropRow)[] = [
  'file',
  'stamp',
  'inode',
  'hash',
  'optionsId',
  'seen',
  'entitySources',
  'failure',
  'redo',
  'held',
  'provisional',
  'arrival',
  'digest',
  'role',
  'fragment',
  'displaced',
  'hidden',
];
const columnOf = (field: string): string => field.replace(/[A-Z]/g, '_$&').toLowerCase();
const COLUMNS = FIELDS.map((field) => `${columnOf(field)} AS ${field}`).join(', ');
const SAVE = `INSERT OR REPLACE INTO drops (folder, ${FIELDS.map(columnOf)}) VALUES (?${', ?'.repeat(FIELDS.length)})`;

/** In characters of JSON. */
const LARGE_RECORD = 16_000;
const largeRecords = new LRUCache<string, { json: string; record: DropRecord }>({ maxSize: 8 * MEGABYTE });

export function findDrop(catalog: Catalog, file: string): DropRow | undefined {
  return catalog.get(`SELECT ${COLUMNS} FROM drops WHERE file = ?`, file);
}

export function saveDrop(catalog: Catalog, row: DropRow): void {
  catalog.run(
    SAVE,
    folderOf(row.file),
    FIELDS.map((field) => row[field]),
  );
}

export function deleteDrop(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM drops WHERE file = ?', file);
  catalog.run('DELETE FROM records WHERE file = ?', file);
}

export function findRecordJson(catalog: Catalog, file: string): string | undefined {
  return catalog.value('SELECT json FROM records WHERE file = ?', file);
}

/** A large record, such as a master's, is parsed again only once its text has changed. So no caller may change one. */
export function findRecord(catalog: Catalog, file: string): DropRecord | undefined {
  const json = findRecordJson(catalog, file);
  if (json === undefined) return undefined;
  if (json.length < LARGE_RECORD) return JSON.parse(json);
  const known = largeRecords.get(file);
  if (known?.json === json) return known.record;
  const record: DropRecord = JSON.parse(json);
  largeRecords.set(file, { json, record }, { size: json.length });
  return record;
}

export function saveRecordJson(catalog: Catalog, file: string, json: string): void {
  catalog.run('INSERT INTO records VALUES (?, ?) ON CONFLICT DO UPDATE SET json = excluded.json', file, json);
}

export function dropsInFolder(catalog: Catalog, folder: string): KnownDrop[] {
  return catalog.all(
    'SELECT file, stamp, options_id AS optionsId, redo, held, provisional, failure FROM drops WHERE folder = ?',
    folder,
  );
}

export function filesInFolder(catalog: Catalog, folder: string): string[] {
  return catalog.column('SELECT file FROM drops WHERE folder = ?', folder);
}

export function dropsWithRole(catalog: Catalog, folder: string, role: DropRow['role']): string[] {
  return catalog.column('SELECT file FROM drops WHERE folder = ? AND role IS ? ORDER BY file', folder, role);
}

export function dropsWithInode(catalog: Catalog, inode: string): string[] {
  return catalog.column('SELECT file FROM drops WHERE inode = ? LIMIT 8', inode);
}

/** Drops that would take a master's entities if they had one. */
export function entityUsersInFolder(catalog: Catalog, folder: string): string[] {
  return catalog.column('SELECT file FROM drops WHERE folder = ? AND entity_sources IS NOT NULL', folder);
}

export function knownFolders(catalog: Catalog): string[] {
  return catalog.column('SELECT DISTINCT folder FROM drops');
}

export function dropsByArrival(catalog: Catalog): string[] {
  return catalog.column('SELECT file FROM drops ORDER BY seen');
}

/** `failed` is 1 where an error is listed for the drop. A fragment, or XML of no known format, may fail with none. */
export function recentDrops(catalog: Catalog, limit: number): { file: string; seen: number; failed: number }[] {
  const failed = "EXISTS (SELECT 1 FROM problems WHERE problems.file = drops.file AND severity = 'error')";
  return catalog.all(`SELECT file, seen, ${failed} AS failed FROM drops ORDER BY seen DESC LIMIT ?`, limit);
}

/** Zero in an empty catalog. */
export function lastSeen(catalog: Catalog): number {
  return catalog.value<number | null>('SELECT max(seen) FROM drops') ?? 0;
}

export function hasDrops(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM drops') !== undefined;
}

export function hasHeldDrops(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM drops WHERE held') !== undefined;
}

export function holdDrops(catalog: Catalog, files: string[]): void {
  for (const file of files) catalog.run('UPDATE drops SET held = 1 WHERE file = ?', file);
}

export function releaseDrops(catalog: Catalog): void {
  catalog.run('UPDATE drops SET held = 0 WHERE held');
}

export function provisionalDrops(catalog: Catalog): Pick<DropRow, 'file' | 'hash'>[] {
  return catalog.all('SELECT file, hash FROM drops WHERE provisional');
}

/** In a folder, at any depth, less the members of archives. `0` is the character after the slash. */
export function countTrustedDrops(catalog: Catalog, folder: string): number {
  const sql = "SELECT count(*) FROM drops WHERE NOT (provisional OR file LIKE '%.zip.d/%' OR file LIKE '%.epub.d/%')";
  if (folder === '') return catalog.value<number>(sql) ?? 0;
  return catalog.value<number>(`${sql} AND file > ? AND file < ?`, `${folder}/`, `${folder}0`) ?? 0;
}

/** The drops that have failed and never were good: all, or those with this content. */
export function dropsWithoutGoodVersion(catalog: Catalog, hash?: string): string[] {
  const sql = 'SELECT file FROM drops INDEXED BY drops_without_good_version WHERE arrival IS NULL';
  return hash === undefined ? catalog.column(sql) : catalog.column(`${sql} AND hash = ?`, hash);
}

/** The loose chapters that no drop lists, in a folder or below it. */
export function unlistedBelow(catalog: Catalog, folder: string): string[] {
  const sql = `SELECT file FROM drops WHERE role = 'loose' AND file > ? AND file < ?
    AND NOT EXISTS (SELECT 1 FROM links WHERE target = drops.file AND kind = 'lists')`;
  return catalog.column(sql, folder && `${folder}/`, folder ? `${folder}0` : '\u{10ffff}');
}
