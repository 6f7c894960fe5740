import type { Output } from '../../toc/record.js';
import type { Catalog } from '../catalog.js';

export interface Document extends Output {
  /** The drop that owns it. */
  file: string;
  /** Of its file in the library, when that was last known to have this hash. */
  stamp?: string | null;
}

export interface PendingChange {
  path: string;
  /** Relative to the data folder; null for a removal. */
  staged: string | null;
}

export function findDocument(catalog: Catalog, path: string): Document | undefined {
  return catalog.get('SELECT path, file, hash, stamp FROM documents WHERE path = ?', path);
}

export function documentsOf(catalog: Catalog, file: string): Document[] {
  return catalog.all('SELECT path, file, hash, stamp FROM documents WHERE file = ?', file);
}

/** The drops that have documents in a folder, at any depth. `0` is the character after the slash. */
export function ownersBelow(catalog: Catalog, folder: string): string[] {
  return catalog.column('SELECT file FROM documents WHERE path > ? AND path < ?', `${folder}/`, `${folder}0`);
}

/** The paths of the documents whose file names start so, in any case of their ASCII letters. */
export function pathsByName(catalog: Catalog, start: string): string[] {
  const name = "lower(substr(path, length(rtrim(path, replace(path, '/', ''))) + 1))";
  const sql = `SELECT path FROM documents WHERE ${name} >= lower(?) AND ${name} < lower(?)`;
  return catalog.column(sql, start, `${start}\u{10FFFF}`);
}

/** A page of all documents, in the order of their paths. */
export function documentsAfter(catalog: Catalog, path: string, limit: number): Document[] {
  return catalog.all('SELECT path, file, hash, stamp FROM documents WHERE path > ? ORDER BY path LIMIT ?', path, limit);
}

/** Every document's path and hash, as one text. */
export function listAllDocuments(catalog: Catalog): string {
  return catalog.value<string | null>('SELECT group_concat(path || hash) FROM documents') ?? '';
}

export function saveDocument(catalog: Catalog, { path, file, hash }: Document): void {
  catalog.run('INSERT OR REPLACE INTO documents VALUES (?, ?, ?, NULL)', path, file, hash);
}

export function saveDocumentStamp(catalog: Catalog, path: string, stamp: string | null): void {
  catalog.run('UPDATE documents SET stamp = ? WHERE path = ?', stamp, path);
}

export function deleteDocument(catalog: Catalog, path: string): void {
  catalog.run('DELETE FROM documents WHERE path = ?', path);
}

export function findPending(catalog: Catalog, path: string): PendingChange | undefined {
  return catalog.get('SELECT path, staged FROM pending WHERE path = ?', path);
}

export function allPending(catalog: Catalog): PendingChange[] {
  return catalog.all('SELECT path, staged FROM pending');
}

export function hasPending(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM pending') !== undefined;
}

export function stagedFiles(catalog: Catalog): string[] {
  return catalog.column('SELECT staged FROM pending WHERE staged IS NOT NULL');
}

export function savePending(catalog: Catalog, { path, staged }: PendingChange): void {
  catalog.run('INSERT OR REPLACE INTO pending VALUES (?, ?)', path, staged);
}

export function deletePending(catalog: Catalog, path: string): void {
  catalog.run('DELETE FROM pending WHERE path = ?', path);
}

export function isKept(catalog: Catalog, file: string, hash: string): boolean {
  return catalog.get('SELECT 1 FROM kept WHERE file = ? AND hash = ?', file, hash) !== undefined;
}

export function findKept(catalog: Catalog, file: string, hash: string): Buffer | undefined {
  return catalog.value('SELECT bytes FROM kept WHERE file = ? AND hash = ?', file, hash);
}

export function saveKept(catalog: Catalog, file: string, hash: string, bytes: Buffer): void {
  catalog.run('INSERT OR IGNORE INTO kept VALUES (?, ?, ?)', file, hash, bytes);
}

export function deleteKept(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM kept WHERE file = ?', file);
}

export function renameKept(catalog: Catalog, from: string, to: string): void {
  catalog.run('UPDATE OR REPLACE kept SET file = ? WHERE file = ?', to, from);
}
