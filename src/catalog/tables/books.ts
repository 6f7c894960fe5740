import { parentPath } from '../../base/names.js';
import { spellingKey } from '../../base/text/spelling.js';
import { fold, rankOf } from '../../toc/collation.js';
import type { Catalog } from '../catalog.js';
import { savePastDocument } from './history.js';

/** A book as readers see it. */
export interface Book {
  uri: string;
  title: string;
  language: string | null;
  /** Of top-level entries. */
  total: number;
  chapters: number;
  /** Changes with its parent document and with any of its chapters. */
  version: number;
  /** Changes with its parent document alone. */
  tocVersion: number;
  changedAt: number;
}

/** A book's row, which outlasts it by a day so that other processes learn of its end. */
export interface BookRow extends Book {
  present: number;
  /** JSON of BookMetadata. */
  metadata: string;
  /** JSON of ManualEdits. */
  manualEdits: string | null;
}

/** What is known of a book's `source.xml`. */
export interface Written {
  writtenVersion: number;
  /** Null before Catchword has written or adopted the file. */
  writtenHash: string | null;
  /** Null while the file is too fresh for its stamp to be trusted. */
  writtenStamp: string | null;
  /** JSON of BookMetadata[]. */
  writtenMetadata: string;
}

const BOOK = 'uri, title, language, total, chapters, version, toc_version AS tocVersion, changed_at AS changedAt';
const WRITTEN = `written_version AS writtenVersion, written_hash AS writtenHash, written_stamp AS writtenStamp,
  written_metadata AS writtenMetadata`;

export function findBook(catalog: Catalog, uri: string): Book | undefined {
  return catalog.get(`SELECT ${BOOK} FROM books WHERE uri = ? AND present`, uri);
}

export function findTocVersion(catalog: Catalog, uri: string): number | undefined {
  return catalog.value('SELECT toc_version FROM books WHERE uri = ? AND present', uri);
}

export function findBookRow(catalog: Catalog, uri: string): (BookRow & Written) | undefined {
  return catalog.get(
    `SELECT ${BOOK}, present, metadata, manual_edits AS manualEdits, ${WRITTEN} FROM books WHERE uri = ?`,
    uri,
  );
}

/** `query` is looked for in titles and URIs, whatever its case and accents. A negative limit is none. */
export function listBooks(catalog: Catalog, query: string, offset: number, limit: number): Book[] {
  const sql = `SELECT ${BOOK} FROM books WHERE present AND instr(folded, ?) ORDER BY rank LIMIT ? OFFSET ?`;
  return catalog.all(sql, fold(query), limit, offset);
}

export function countBooks(catalog: Catalog, query = ''): { books: number; chapters: number } {
  const sql = 'SELECT count(*) AS books, total(chapters) AS chapters FROM books WHERE present AND instr(folded, ?)';
  return catalog.get(sql, fold(query)) as { books: number; chapters: number };
}

export function booksChangedSince(catalog: Catalog, version: number): (Book & { present: number })[] {
  return catalog.all(`SELECT ${BOOK}, present FROM books WHERE version > ? ORDER BY version`, version);
}

export function unwrittenBooks(catalog: Catalog): string[] {
  return catalog.column('SELECT uri FROM books WHERE written_version != toc_version');
}

/** A page of the books that should have a `source.xml`, in the order of their URIs. */
export function writtenAfter(catalog: Catalog, uri: string, limit: number): { uri: string; stamp: string | null }[] {
  const sql = 'SELECT uri, written_stamp AS stamp FROM books WHERE uri > ? AND present ORDER BY uri LIMIT ?';
  return catalog.all(sql, uri, limit);
}

export function saveBook(catalog: Catalog, row: BookRow): void {
  catalog.run(
    `INSERT INTO books (uri, rank, present, title, language, folded, total, chapters, metadata, manual_edits, version,
       toc_version, changed_at, spelling_key)
     VALUES (:uri, :rank, :present, :title, :language, :folded, :total, :chapters, :metadata, :manualEdits, :version,
       :tocVersion, :changedAt, :spellingKey)
     ON CONFLICT DO UPDATE SET present = :present, title = :title, language = :language, folded = :folded,
       total = :total, chapters = :chapters, metadata = :metadata, manual_edits = :manualEdits, version = :version,
       toc_version = :tocVersion, changed_at = :changedAt`,
    {
      ...row,
      rank: rankOf(row.uri, 'natural'),
      folded: fold(`${row.title}\n${row.uri}`),
      spellingKey: spellingKey(row.uri),
    },
  );
}

/** The hash that this replaces goes into the history. */
export function saveWritten(catalog: Catalog, uri: string, written: Written): void {
  const old = catalog.value<string | null>('SELECT written_hash FROM books WHERE uri = ?', uri);
  if (old && old !== written.writtenHash) savePastDocument(catalog, parentPath(uri), old);
  catalog.run(
    'UPDATE books SET written_version = ?, written_hash = ?, written_stamp = ?, written_metadata = ? WHERE uri = ?',
    [written.writtenVersion, written.writtenHash, written.writtenStamp, written.writtenMetadata, uri],
  );
}

/** Forgets the books that left before `time`, where their `source.xml` has caught up. */
export function forgetBooksBefore(catalog: Catalog, time: number): void {
  catalog.run('DELETE FROM books WHERE NOT present AND changed_at < ? AND written_version = toc_version', time);
}
