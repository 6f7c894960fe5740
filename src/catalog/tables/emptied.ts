import type { Catalog } from '../catalog.js';

/** Whether a drop is empty now, and was not always. */
export function isEmptied(catalog: Catalog, file: string): boolean {
  return catalog.get('SELECT 1 FROM emptied WHERE file = ?', file) !== undefined;
}

export function setEmptied(catalog: Catalog, file: string, emptied: boolean): void {
  catalog.run(emptied ? 'INSERT OR IGNORE INTO emptied VALUES (?)' : 'DELETE FROM emptied WHERE file = ?', file);
}
