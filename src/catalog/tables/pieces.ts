import { folderOf } from '../../base/names.js';
import type { Catalog } from '../catalog.js';

/** A drop with a `PieceFacts` that no master lists. The table `pieces` explains the columns. */
export interface PieceRow {
  file: string;
  work: string | null;
  ids: string | null;
  prev: string | null;
  next: string | null;
  book: string | null;
  gathered: 'collection' | 'work' | null;
  sort: string | null;
  chainSort: string | null;
}

const COLUMNS = 'file, work, ids, prev, next, book, gathered, sort, chain_sort AS chainSort';

export function findPiece(catalog: Catalog, file: string): PieceRow | undefined {
  return catalog.get(`SELECT ${COLUMNS} FROM pieces WHERE file = ?`, file);
}

export function savePiece(catalog: Catalog, row: PieceRow): void {
  const folder = folderOf(row.file);
  catalog.run(
    'INSERT OR REPLACE INTO pieces VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    [row.file, folder, folder === '' ? null : folderOf(folder)],
    [row.work, row.ids, row.prev, row.next, row.book, row.gathered, row.sort, row.chainSort],
  );
}

export function deletePiece(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM pieces WHERE file = ?', file);
}

/** In a folder, at any depth. `0` is the character after the slash. */
export function piecesBelow(catalog: Catalog, folder: string): string[] {
  const sql = 'SELECT file FROM pieces WHERE file > ? AND file < ?';
  return catalog.column(sql, folder && `${folder}/`, folder ? `${folder}0` : '\u{10ffff}');
}

export function piecesInBook(catalog: Catalog, book: string): PieceRow[] {
  return catalog.all(`SELECT ${COLUMNS} FROM pieces WHERE book = ? ORDER BY file`, book);
}

export function hasChains(catalog: Catalog, book: string): boolean {
  const sql = 'SELECT 1 FROM pieces INDEXED BY pieces_chained WHERE book = ? AND (prev NOT NULL OR next NOT NULL)';
  return catalog.get(sql, book) !== undefined;
}

/** Those in a folder and in the folders directly below it. */
export function piecesOfWork(catalog: Catalog, parent: string, work: string): string[] {
  const sql = `SELECT file FROM pieces WHERE parent = :parent AND work = :work
    UNION ALL SELECT file FROM pieces WHERE folder = :parent AND work = :work`;
  return catalog.column(sql, { parent, work });
}

/** Whether a work has pieces in several of the folders directly below this one. */
export function isSpread(catalog: Catalog, parent: string, work: string): boolean {
  const where = 'FROM pieces WHERE parent = :parent AND work = :work';
  return catalog.value(`SELECT (SELECT min(folder) ${where}) != (SELECT max(folder) ${where})`, { parent, work }) === 1;
}

export function hasOtherWork(catalog: Catalog, folder: string, work: string): boolean {
  const where = 'SELECT 1 FROM pieces WHERE folder = :folder AND work';
  return catalog.get(`${where} < :work UNION ALL ${where} > :work`, { folder, work }) !== undefined;
}

export function worksIn(catalog: Catalog, parent: string): { work: string; book: string }[] {
  return catalog.all('SELECT work, book FROM works WHERE parent = ? ORDER BY work', parent);
}

export function bookOfWork(catalog: Catalog, parent: string, work: string): string | undefined {
  return catalog.value('SELECT book FROM works WHERE parent = ? AND work = ?', parent, work);
}

export function saveWork(catalog: Catalog, parent: string, work: string, book: string | undefined): void {
  if (book === undefined) catalog.run('DELETE FROM works WHERE parent = ? AND work = ?', parent, work);
  else catalog.run('INSERT OR REPLACE INTO works VALUES (?, ?, ?)', parent, work, book);
}
