import type { Catalog } from './catalog.js';

export function saveStake(catalog: Catalog, key: string, file: string): void {
  catalog.run('INSERT OR IGNORE INTO stakes VALUES (?, ?)', key, file);
}

export function deleteStake(catalog: Catalog, key: string, file: string): void {
  catalog.run('DELETE FROM stakes WHERE key = ? AND file = ?', key, file);
}

export function stakeholders(catalog: Catalog, key: string): string[] {
  return catalog.column('SELECT file FROM stakes WHERE key = ?', key);
}

export function isWantedByDisplaced(catalog: Catalog, key: string): boolean {
  const sql = `SELECT 1 FROM stakes JOIN drops USING (file) WHERE key = ? AND (displaced OR hidden != '[]')`;
  return catalog.get(sql, key) !== undefined;
}
