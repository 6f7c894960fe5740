import type { Entry } from '../../toc/entry.js';
import type { Page, TocRow } from '../../toc/place-entries.js';
import type { Catalog } from '../catalog.js';

/** The owner of entries that no drop accounts for. */
export const FOREIGN = '';

export interface StoredRow extends Omit<TocRow, 'pages'> {
  id: number;
  book: string;
  owner: string;
  position: number;
  /** JSON of a foreign row's Entry. */
  entry: string | null;
}

export type NewRow = TocRow & Pick<StoredRow, 'book' | 'owner' | 'position'> & { entry?: Entry };

export interface PlacedPage extends Page {
  book: string;
  rank: string;
  number: number;
}

export function rowsOwnedBy(catalog: Catalog, owner: string, position?: number): StoredRow[] {
  if (position === undefined) return catalog.all('SELECT * FROM toc WHERE owner = ?', owner);
  return catalog.all('SELECT * FROM toc WHERE owner = ? AND position = ?', owner, position);
}

export function foreignRows(catalog: Catalog, book: string): StoredRow[] {
  return catalog.all(`SELECT * FROM toc INDEXED BY toc_by_owner WHERE owner = '' AND book = ? ORDER BY position`, book);
}

export function foreignRowsNaming(catalog: Catalog, book: string, path: string): StoredRow[] {
  const sql = `SELECT DISTINCT toc.* FROM pages CROSS JOIN toc ON id = toc WHERE path = ? AND owner = '' AND book = ?`;
  return catalog.all(sql, path, book);
}

export function hasForeignRows(catalog: Catalog): boolean {
  return catalog.get(`SELECT 1 FROM toc WHERE owner = ''`) !== undefined;
}

export function insertRow(catalog: Catalog, row: NewRow): void {
  const { lastInsertRowid } = catalog.run(
    'INSERT INTO toc VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    [row.book, row.rank, row.owner, row.position, row.chapters, row.name, row.json, row.xml],
    row.entry ? JSON.stringify(row.entry) : null,
  );
  for (const [number, { path, title, kind }] of row.pages.entries()) {
    catalog.run('INSERT INTO pages VALUES (?, ?, ?, ?, ?)', lastInsertRowid, number, path, title, kind);
  }
}

/** With `retire`, the row's entries are remembered as having been Catchword's own. */
export function deleteRow(catalog: Catalog, { id, book, name }: StoredRow, retire: boolean): void {
  catalog.run('DELETE FROM toc WHERE id = ?', id);
  const paths = catalog.column<string>('DELETE FROM pages WHERE toc = ? RETURNING path', id);
  if (!retire) return;
  for (const retired of new Set([name, ...paths.map((path) => `/${path}`)])) {
    catalog.run('INSERT OR REPLACE INTO retired VALUES (?, ?, ?)', book, retired, Date.now());
  }
}

/** The names of the entries that drops give a book or lately gave it, as `pruneForeign` asks for them. */
export function accountedNames(catalog: Catalog, book: string): string[] {
  return catalog.column(
    `SELECT name FROM toc WHERE book = :book AND owner != ''
     UNION ALL SELECT '/' || path FROM toc JOIN pages ON toc = id WHERE book = :book AND owner != ''
     UNION ALL SELECT name FROM retired WHERE book = :book`,
    { book },
  );
}

export function countRows(catalog: Catalog, book: string): { total: number; chapters: number } {
  const sql = 'SELECT count(*) AS total, total(chapters) AS chapters FROM toc WHERE book = ?';
  return catalog.get(sql, book) as { total: number; chapters: number };
}

/** A negative limit is none. */
export function entriesJson(catalog: Catalog, book: string, offset: number, limit: number): string[] {
  return catalog.column('SELECT json FROM toc WHERE book = ? ORDER BY rank LIMIT ? OFFSET ?', book, limit, offset);
}

export function entriesXml(catalog: Catalog, book: string): Pick<StoredRow, 'owner' | 'rank' | 'xml'>[] {
  return catalog.all('SELECT owner, rank, xml FROM toc WHERE book = ? ORDER BY rank', book);
}

/** The same, a row at a time and on one state of the catalog, however long the caller takes. */
export function* streamEntriesXml(catalog: Catalog, book: string): Generator<string> {
  const snapshot = catalog.openSnapshot();
  try {
    yield* snapshot.prepare<[string], string>('SELECT xml FROM toc WHERE book = ? ORDER BY rank').pluck().iterate(book);
  } finally {
    snapshot.close();
  }
}

export function pagesOf(catalog: Catalog, book: string): Page[] {
  return catalog.all(
    'SELECT path, title, kind FROM toc JOIN pages ON toc = id WHERE book = ? ORDER BY rank, number',
    book,
  );
}

export function firstPageOf(catalog: Catalog, book: string): string | undefined {
  return catalog.value(
    'SELECT path FROM toc CROSS JOIN pages ON toc = id WHERE book = ? ORDER BY rank, number LIMIT 1',
    book,
  );
}

/** In reading order. A document that no drop owns has no hash. */
export function pageHashesOf(catalog: Catalog, book: string): { path: string; hash: string | null }[] {
  return catalog.all(
    'SELECT path, hash FROM toc JOIN pages ON toc = id LEFT JOIN documents USING (path) WHERE book = ? ORDER BY rank, number',
    book,
  );
}

export function placesOf(catalog: Catalog, path: string): PlacedPage[] {
  return catalog.all(
    `SELECT path, title, kind, book, rank, number FROM pages CROSS JOIN toc ON id = toc
     WHERE path = ? ORDER BY owner = '', book, rank, number`,
    path,
  );
}

/** The drop whose top-level entry holds a document in its first place. */
export function listerOf(catalog: Catalog, path: string): string | undefined {
  return catalog.value(
    `SELECT owner FROM pages CROSS JOIN toc ON id = toc WHERE path = ? AND owner != '' ORDER BY book, rank LIMIT 1`,
    path,
  );
}

/** The nearest other document before or after a page. */
export function pageBeside(catalog: Catalog, place: PlacedPage, side: 'previous' | 'next'): PlacedPage | undefined {
  const [past, order] = side === 'next' ? ['>', 'ASC'] : ['<', 'DESC'];
  return catalog.get(
    `SELECT path, title, kind, book, rank, number FROM toc CROSS JOIN pages ON toc = id
     WHERE book = :book AND rank ${past}= :rank AND (rank != :rank OR number ${past} :number) AND path != :path
     ORDER BY rank ${order}, number ${order} LIMIT 1`,
    place,
  );
}

export function countRowsBefore(catalog: Catalog, { book, rank }: PlacedPage): number {
  return catalog.value<number>('SELECT count(*) FROM toc WHERE book = ? AND rank < ?', book, rank) ?? 0;
}
