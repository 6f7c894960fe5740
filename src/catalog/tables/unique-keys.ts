import type { Catalog } from '../catalog.js';

export function saveUniqueKey(catalog: Catalog, key: string, file: string): void {
  catalog.run('INSERT OR IGNORE INTO unique_keys VALUES (?, ?)', key, file);
}

export function deleteUniqueKey(catalog: Catalog, key: string, file: string): void {
  catalog.run('DELETE FROM unique_keys WHERE key = ? AND file = ?', key, file);
}

export function dropsWithKey(catalog: Catalog, key: string): string[] {
  return catalog.column('SELECT file FROM unique_keys WHERE key = ?', key);
}

export function isWantedByDisplaced(catalog: Catalog, key: string): boolean {
  const sql = `SELECT 1 FROM unique_keys JOIN drops USING (file) WHERE key = ? AND (displaced OR hidden != '[]')`;
  return catalog.get(sql, key) !== undefined;
}
