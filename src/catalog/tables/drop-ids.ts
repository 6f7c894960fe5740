import type { Catalog } from '../catalog.js';

/**
 * A drop `has` an id, `lists` one in its contents, or names one in a `notice`. It `orders` a book by its contents.
 * The id of a `year` is a book's URI, a line break and the year.
 */
export type IdRole = 'has' | 'lists' | 'notice' | 'orders' | 'year';

export interface DropId {
  file: string;
  role: IdRole;
  id: string;
  /** Of a listed id: which line of the contents has it, and the position of the top-level entry that holds that. */
  item: number;
  position: number;
}

export function saveDropId(catalog: Catalog, { file, role, id, item, position }: DropId): void {
  catalog.run('INSERT OR IGNORE INTO drop_ids VALUES (?, ?, ?, ?, ?)', file, role, item, id, position);
}

export function deleteDropIds(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM drop_ids WHERE file = ?', file);
}

export function idsOfDrop(catalog: Catalog, file: string): DropId[] {
  return catalog.all('SELECT * FROM drop_ids WHERE file = ?', file);
}

export function idsOfItem(catalog: Catalog, { file, item }: DropId): string[] {
  return catalog.column(`SELECT id FROM drop_ids WHERE file = ? AND role = 'lists' AND item = ?`, file, item);
}

export function dropsWithId(catalog: Catalog, role: IdRole, id: string): string[] {
  return catalog.column('SELECT file FROM drop_ids WHERE role = ? AND id = ? ORDER BY file', role, id);
}

/** The rows in this role of the ids that a drop has. */
export function rowsNaming(catalog: Catalog, file: string, role: IdRole): DropId[] {
  const sql = `SELECT other.* FROM drop_ids AS own CROSS JOIN drop_ids AS other ON other.role = ? AND other.id = own.id
    WHERE own.file = ? AND own.role = 'has' ORDER BY other.file, other.item`;
  return catalog.all(sql, role, file);
}

export function orderingDropsIn(catalog: Catalog, folder: string): string[] {
  const sql = `SELECT file FROM drops WHERE folder = ? AND role = 'loose'
    AND EXISTS (SELECT 1 FROM drop_ids WHERE drop_ids.file = drops.file AND drop_ids.role = 'orders')`;
  return catalog.column(sql, folder);
}

const IN_BOOK = `FROM drop_ids WHERE role = 'year' AND id > :book || char(10) AND id < :book || char(11)`;

/** The two ends of the index tell, so the size of the book does not matter. */
export function hasSeveralYears(catalog: Catalog, book: string): boolean {
  return catalog.value(`SELECT (SELECT min(id) ${IN_BOOK}) != (SELECT max(id) ${IN_BOOK})`, { book }) === 1;
}

export function dropsWithYear(catalog: Catalog, book: string): string[] {
  return catalog.column(`SELECT file ${IN_BOOK}`, { book });
}
