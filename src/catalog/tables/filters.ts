import type { Filter } from '../../toc/in-book/conditions.js';
import type { Catalog } from '../catalog.js';

/** Returns whether they are new. */
export function saveFilters(catalog: Catalog, id: string, filters: readonly Filter[]): boolean {
  if (catalog.get('SELECT 1 FROM filters WHERE id = ?', id)) return false;
  catalog.run('INSERT INTO filters VALUES (?, ?)', id, JSON.stringify(filters));
  return true;
}

export function findFilters(catalog: Catalog, id: string): Filter[] {
  return JSON.parse(catalog.value<string>('SELECT json FROM filters WHERE id = ?', id) ?? '[]');
}

export function deleteUnusedFilters(catalog: Catalog): void {
  catalog.run('DELETE FROM filters WHERE NOT EXISTS (SELECT 1 FROM pages WHERE pages.filters = filters.id)');
}
