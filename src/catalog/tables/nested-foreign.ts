import type { NestedEntry } from '../../toc/foreign-entries.js';
import type { Catalog } from '../catalog.js';

export function hasNestedForeign(catalog: Catalog): boolean {
  return catalog.get('SELECT 1 FROM nested_foreign') !== undefined;
}

export function nestedForeignIn(catalog: Catalog, book: string): NestedEntry[] {
  return catalog
    .all<{ host: string; entry: string }>(
      'SELECT host, entry FROM nested_foreign WHERE book = ? ORDER BY position',
      book,
    )
    .map(({ host, entry }) => ({ host, entry: JSON.parse(entry) }));
}

export function replaceNestedForeign(catalog: Catalog, book: string, nested: NestedEntry[]): void {
  catalog.run('DELETE FROM nested_foreign WHERE book = ?', book);
  for (const [position, { host, entry }] of nested.entries()) {
    catalog.run('INSERT INTO nested_foreign VALUES (?, ?, ?, ?)', book, position, host, JSON.stringify(entry));
  }
}
