import type { Catalog } from '../catalog.js';

/** A drop `has` an id as a target, or one of its titles `uses` it. */
type Role = 'has' | 'uses';

export function hasTitleReferences(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM title_references') !== undefined;
}

export function saveTitleReferences(catalog: Catalog, file: string, role: Role, ids: Iterable<string>): void {
  for (const id of ids) catalog.run('INSERT OR IGNORE INTO title_references VALUES (?, ?, ?)', file, role, id);
}

export function deleteTitleReferences(catalog: Catalog, file: string): void {
  catalog.run('DELETE FROM title_references WHERE file = ?', file);
}

export function dropsWithTarget(catalog: Catalog, id: string): string[] {
  return catalog.column(`SELECT file FROM title_references WHERE id = ? AND role = 'has' ORDER BY file`, id);
}

/** The drops whose titles use any of a drop's targets. */
export function dropsReferringTo(catalog: Catalog, file: string): string[] {
  const sql = `SELECT DISTINCT used.file FROM title_references AS target CROSS JOIN title_references AS used USING (id)
    WHERE target.file = ? AND target.role = 'has' AND used.role = 'uses'`;
  return catalog.column(sql, file);
}
