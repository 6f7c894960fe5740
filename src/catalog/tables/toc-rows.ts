import { LAST } from '../../toc/collation.js';
import type { Entry } from '../../toc/entry.js';
import { nameOfEntry } from '../../toc/entry.js';
import { joinRows, type Page, type TocRow } from '../../toc/entry-rows.js';
import type { SortKey } from '../../toc/order/book-order.js';
import type { TocEntry } from '../../toc/write-entry.js';
import type { Catalog } from '../catalog.js';
import { retireName } from './history.js';

/** The owner of entries that no drop accounts for. */
export const FOREIGN = '';

export interface StoredRow extends Omit<TocRow, 'pages' | 'needsOutline' | 'key'> {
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

/** The columns that hold a row's sort key. They are null where it has none. */
interface KeyColumns {
  sort_key: string | null;
  key_kind: SortKey['kind'];
  tie_break: string;
  collation: string | null;
}

export function rowsOwnedBy(catalog: Catalog, owner: string, position?: number): (StoredRow & Pick<TocRow, 'key'>)[] {
  const rows: (StoredRow & KeyColumns)[] =
    position === undefined
      ? catalog.all('SELECT * FROM toc WHERE owner = ?', owner)
      : catalog.all('SELECT * FROM toc WHERE owner = ? AND position = ?', owner, position);
  return rows.map(withKey);
}

/** The rows whose ranks begin so. */
export function rowsUnder(catalog: Catalog, book: string, prefix: string): StoredRow[] {
  return catalog.all('SELECT * FROM toc WHERE book = ? AND rank >= ? AND rank < ?', book, prefix, prefix + LAST);
}

/** The first few rows that are in the TOC, from the rank `from` up to but without `to`. */
export function shownRowsBetween(
  catalog: Catalog,
  book: string,
  from: string,
  to: string,
): Pick<TocRow, 'rank' | 'depth'>[] {
  const sql = `SELECT rank, depth FROM toc WHERE book = ? AND rank >= ? AND rank < ? AND xml != '' ORDER BY rank LIMIT 16`;
  return catalog.all(sql, book, from, to);
}

function withKey<Row extends KeyColumns>(row: Row): Row & Pick<TocRow, 'key'> {
  const { sort_key: text, key_kind: kind, tie_break: tieBreak, collation } = row;
  return text === null ? row : { ...row, key: { text, kind, tieBreak, collation } };
}

export function foreignRows(catalog: Catalog, book: string): StoredRow[] {
  return catalog.all(`SELECT * FROM toc INDEXED BY toc_by_owner WHERE owner = '' AND book = ? ORDER BY position`, book);
}

export function foreignRowsNaming(catalog: Catalog, book: string, path: string): StoredRow[] {
  const sql = `SELECT DISTINCT toc.* FROM pages CROSS JOIN toc ON id = toc WHERE path = ? AND owner = '' AND book = ?`;
  return catalog.all(sql, path, book);
}

export function hasForeignRows(catalog: Catalog): boolean {
  return catalog.get(`SELECT 1 FROM toc WHERE owner = '' UNION ALL SELECT 1 FROM nested_foreign`) !== undefined;
}

export function insertRow(catalog: Catalog, row: NewRow): void {
  const { lastInsertRowid } = catalog.run(
    'INSERT INTO toc VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
    [row.book, row.rank, row.owner, row.position, row.chapters, row.name, row.json, row.xml],
    row.entry ? JSON.stringify(row.entry) : null,
    [row.total, Number(row.needsOutline)],
    row.key ? [row.key.text, row.key.kind, row.key.tieBreak, row.key.collation] : [null, null, null, null],
    row.depth,
  );
  for (const [number, { path, title, kind, nestedForeign, filters, variant, within }] of row.pages.entries()) {
    catalog.run(
      'INSERT INTO pages VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      lastInsertRowid,
      number,
      path,
      title,
      kind,
      Number(!!nestedForeign),
      filters ?? null,
      variant ?? null,
      Number(!!within),
    );
  }
}

/** The entries of a drop's row are remembered as having been Catchword's own. Gives the paths of its pages. */
export function deleteRow(catalog: Catalog, { id, book, name, owner }: StoredRow): string[] {
  catalog.run('DELETE FROM toc WHERE id = ?', id);
  const sql = 'DELETE FROM pages WHERE toc = ? RETURNING path, nested_foreign AS isForeign';
  const pages = catalog.all<{ path: string; isForeign: number }>(sql, id);
  const own = pages.filter(({ isForeign }) => !isForeign).map(({ path }) => `/${path}`);
  if (owner !== FOREIGN) for (const retired of new Set([name, ...own])) retireName(catalog, book, retired);
  return pages.map(({ path }) => path);
}

/** The names of all entries in the rows that drops give a book, as `IsAccounted` is asked for them. */
export function namesFromDrops(catalog: Catalog, book: string): Set<string> {
  const paths = `SELECT '/' || path FROM toc JOIN pages ON toc = id WHERE book = ? AND owner != '' AND NOT nested_foreign`;
  const names = new Set(catalog.column<string>(paths, book));
  const add = ({ kind, uri, title, children }: TocEntry): void => {
    if (kind !== 'section') names.add(nameOfEntry({ title, attributes: uri === undefined ? {} : { uri } }));
    children.forEach(add);
  };
  for (const json of catalog.column<string>(`SELECT json FROM toc WHERE book = ? AND owner != '' AND json != ''`, book))
    add(JSON.parse(json));
  return names;
}

/** The rows in which a drop gives a book this document. */
export function rowsHolding(catalog: Catalog, book: string, path: string): Pick<StoredRow, 'owner' | 'position'>[] {
  const sql = `SELECT owner, position FROM pages CROSS JOIN toc ON id = toc
    WHERE path = ? AND book = ? AND owner != '' AND NOT nested_foreign`;
  return catalog.all(sql, path, book);
}

export function countRows(catalog: Catalog, book: string): { total: number; chapters: number } {
  const sql = 'SELECT total(total) AS total, total(chapters) AS chapters FROM toc WHERE book = ?';
  return catalog.get(sql, book) as { total: number; chapters: number };
}

/** Of top-level entries. A negative limit is none. What is below `depth` levels may be left out. */
export function entriesJson(catalog: Catalog, book: string, offset: number, limit: number, depth = Infinity): string[] {
  if (catalog.get('SELECT 1 FROM toc INDEXED BY toc_nested WHERE book = ? AND depth > 0', book) === undefined)
    return catalog.column('SELECT json FROM toc WHERE book = ? ORDER BY rank LIMIT ? OFFSET ?', book, limit, offset);
  const from = topRankAt(catalog, book, '', offset);
  const to = limit < 0 ? LAST : topRankAt(catalog, book, from, limit);
  // One column is read in half the time of two.
  const sql = `SELECT depth || ' ' || json FROM toc WHERE book = ? AND rank >= ? AND rank < ? AND depth < ? ORDER BY rank`;
  const rows = catalog
    .column<string>(sql, book, from, to, depth)
    .map((text) => ({ depth: Number.parseInt(text, 10), json: text.slice(text.indexOf(' ') + 1) }));
  return joinRows(rows).map(({ json }) => json);
}

/** The rank of a top-level row, counting from 0 at the rank `from`. */
function topRankAt(catalog: Catalog, book: string, from: string, index: number): string {
  const sql = 'SELECT rank FROM toc WHERE book = ? AND rank >= ? AND depth = 0 ORDER BY rank LIMIT 1 OFFSET ?';
  return catalog.value<string>(sql, book, from, index) ?? LAST;
}

export function needsOutline(catalog: Catalog, book: string): boolean {
  return (
    catalog.get('SELECT 1 FROM toc INDEXED BY toc_needing_outline WHERE book = ? AND needs_outline', book) !== undefined
  );
}

/** All of a book's top-level entries, or `limit` of them from the one with the rank `from`. */
export function rowsJson(catalog: Catalog, book: string, from = '', limit = -1): Pick<StoredRow, 'owner' | 'json'>[] {
  const to = limit < 0 ? LAST : topRankAt(catalog, book, from, limit);
  const sql = 'SELECT owner, depth, json FROM toc WHERE book = ? AND rank >= ? AND rank < ? ORDER BY rank';
  return joinRows(catalog.all<StoredRow>(sql, book, from, to));
}

export function entriesXml(catalog: Catalog, book: string): Pick<NewRow, 'owner' | 'rank' | 'xml' | 'key'>[] {
  const sql = 'SELECT owner, rank, xml, sort_key, key_kind, tie_break, collation FROM toc WHERE book = ? ORDER BY rank';
  return catalog.all<StoredRow & KeyColumns>(sql, book).map(withKey);
}

/** The text of a book's rows, less those of one drop. */
export function entriesXmlOfOthers(catalog: Catalog, book: string, owner: string): string[] {
  return catalog.column('SELECT xml FROM toc WHERE book = ? AND owner != ? ORDER BY rank', book, owner);
}

export function hasRowsOfOthers(catalog: Catalog, book: string, owner: string): boolean {
  return catalog.get('SELECT 1 FROM toc WHERE book = ? AND owner != ? LIMIT 1', book, owner) !== undefined;
}

/** The text of a book's rows, a row at a time and on one state of the catalog, however long the caller takes. */
export function* streamEntriesXml(catalog: Catalog, book: string): Generator<string> {
  const snapshot = catalog.openSnapshot();
  try {
    yield* snapshot.prepare<[string], string>('SELECT xml FROM toc WHERE book = ? ORDER BY rank').pluck().iterate(book);
  } finally {
    snapshot.close();
  }
}

/** In reading order. Entries that follow each other within one document, as headwords do, are one page. */
export function pagesOf(catalog: Catalog, book: string): Page[] {
  const pages = catalog.all<Page>(
    'SELECT path, title, kind, filters, within FROM toc JOIN pages ON toc = id WHERE book = ? ORDER BY rank, number',
    book,
  );
  return pages.filter(({ path, within }, index) => !within || path !== pages[index - 1]?.path);
}

export function firstPageOf(catalog: Catalog, book: string): string | undefined {
  return catalog.value(
    'SELECT path FROM toc CROSS JOIN pages ON toc = id WHERE book = ? ORDER BY rank, number LIMIT 1',
    book,
  );
}

/** In reading order. A document that no drop owns has no hash. */
export function pageHashesOf(catalog: Catalog, book: string): { path: string; hash: string | null }[] {
  const pages = catalog.all<{ path: string; hash: string | null }>(
    'SELECT path, hash FROM toc JOIN pages ON toc = id LEFT JOIN documents USING (path) WHERE book = ? ORDER BY rank, number',
    book,
  );
  return pages.filter(({ path }, index) => path !== pages[index - 1]?.path);
}

export function placesOf(catalog: Catalog, path: string): PlacedPage[] {
  return catalog.all(
    `SELECT path, title, kind, filters, book, rank, number FROM pages CROSS JOIN toc ON id = toc
     WHERE path = ? ORDER BY owner = '', book, rank, number`,
    path,
  );
}

/** The id of the row that holds a document, where just one does. */
export function onlyRowHolding(catalog: Catalog, book: string, path: string): number | undefined {
  const sql = 'SELECT DISTINCT id FROM pages CROSS JOIN toc ON id = toc WHERE path = ? AND book = ? LIMIT 2';
  const ids = catalog.column<number>(sql, path, book);
  return ids.length === 1 ? ids[0] : undefined;
}

/** Without the entries below it that have rows of their own. */
export function ownRowJson(catalog: Catalog, id: number): Pick<StoredRow, 'owner' | 'json'>[] {
  return catalog.all('SELECT owner, json FROM toc WHERE id = ?', id);
}

/** The rank of the first top-level entry that holds a document. */
export function firstRankHolding(catalog: Catalog, book: string, path: string): string | undefined {
  const own = 'SELECT min(rank) FROM pages CROSS JOIN toc ON id = toc WHERE path = :path AND book = :book';
  const sql = `SELECT rank FROM toc WHERE book = :book AND rank <= (${own}) AND depth = 0 ORDER BY rank DESC LIMIT 1`;
  return catalog.value(sql, { path, book });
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

/** The top-level entries before the one that holds a page. */
export function countRowsBefore(catalog: Catalog, { book, rank }: PlacedPage): number {
  const upTo = 'WHERE book = :book AND rank <= :rank';
  const nested = `SELECT count(*) FROM toc INDEXED BY toc_nested ${upTo} AND depth > 0`;
  return catalog.value<number>(`SELECT count(*) - (${nested}) - 1 FROM toc ${upTo}`, { book, rank }) ?? 0;
}
