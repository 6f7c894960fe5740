import type { Catalog } from '../catalog.js';

// `former_places` has each drop's books as they were before an upgrade, until that has transformed them all again.
// What it then says of the books that are gone goes into `book_aliases`, for good.

/** The book URIs that an upgrade has changed, or may yet. */
export function listFormerBooks(catalog: Catalog): string[] {
  return catalog.column('SELECT book FROM former_places UNION SELECT uri FROM book_aliases');
}

/** Whether an upgrade has transformed all its drops, and its former places are still there. */
export function isUpgradeEnding(catalog: Catalog): boolean {
  if (catalog.get('SELECT 1 FROM former_places') === undefined) return false;
  return catalog.get('SELECT 1 FROM former_places JOIN drops USING (file, options_id)') === undefined;
}

/** Whether any drop gives a book entries or metadata. */
export function hasDropsIn(catalog: Catalog, book: string): boolean {
  return catalog.get('SELECT 1 FROM metadata_candidates WHERE book = ?', book) !== undefined;
}

/** The books that a former book's unchanged drops are in now: that with most of them first. */
export function successorsOf(catalog: Catalog, book: string): string[] {
  return catalog.column(
    `WITH unchanged AS (SELECT file FROM former_places JOIN drops USING (file, hash) WHERE book = :book)
     SELECT book FROM (
       SELECT book, owner AS file FROM metadata_candidates WHERE owner IN unchanged
       UNION SELECT book, file FROM documents JOIN pages USING (path) JOIN toc ON toc.id = pages.toc
         WHERE file IN unchanged AND owner != ''
     ) GROUP BY book ORDER BY count(*) DESC, book`,
    { book },
  );
}

export function findAlias(catalog: Catalog, uri: string): string | undefined {
  return catalog.value('SELECT target FROM book_aliases WHERE uri = ?', uri);
}

/** Aliases that led to `uri` lead on to its target. */
export function saveAlias(catalog: Catalog, uri: string, target: string): void {
  catalog.run('UPDATE book_aliases SET target = ? WHERE target = ?', target, uri);
  catalog.run('INSERT OR REPLACE INTO book_aliases VALUES (?, ?)', uri, target);
}

export function wasBookBefore(catalog: Catalog, book: string): boolean {
  return catalog.get('SELECT 1 FROM former_places WHERE book = ?', book) !== undefined;
}

export function forgetFormerPlaces(catalog: Catalog): void {
  catalog.run('DELETE FROM former_places');
}
