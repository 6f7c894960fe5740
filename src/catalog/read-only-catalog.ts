import Database from 'better-sqlite3';
import type { Filter } from '../toc/in-book/conditions.js';

export interface ListedDocument {
  path: string;
  title: string;
  /** Null where no drop owns it. */
  hash: string | null;
  file: string | null;
  /** The id of its filters. */
  filters: string | null;
  /** Changes with what its book makes of it. */
  variant: string;
}

/** The catalog as a process sees it that only follows it, and must never make, mend or lock it. */
export class ReadOnlyCatalog {
  readonly #database: Database.Database;

  constructor(path: string) {
    this.#database = new Database(path, { readonly: true, fileMustExist: true });
  }

  /** By book, a text that changes with it and with any of its chapters, also from one catalog to the next. */
  bookStamps(): Map<string, string> {
    const sql = `SELECT uri, version || ':' || changed_at FROM books WHERE present`;
    return new Map(this.#database.prepare<[], [string, string]>(sql).raw().all());
  }

  /** The last listing of each comes first. */
  documentsIn(book: string): ListedDocument[] {
    const sql = `SELECT path, title, hash, documents.file, filters, coalesce(variant, '') AS variant
      FROM toc JOIN pages ON toc = id LEFT JOIN documents USING (path)
      WHERE book = ? ORDER BY rank DESC, number DESC`;
    return this.#database.prepare<[string], ListedDocument>(sql).all(book);
  }

  /** The ids of the top-level entries of a book that hold a document. */
  rowsHolding(book: string, path: string): number[] {
    const sql = 'SELECT DISTINCT id FROM pages CROSS JOIN toc ON id = toc WHERE path = ? AND book = ?';
    return this.#database.prepare<[string, string], number>(sql).pluck().all(path, book);
  }

  /** The JSON of a TocEntry. */
  rowJson(id: number): string | undefined {
    return this.#database.prepare<[number], string>('SELECT json FROM toc WHERE id = ?').pluck().get(id);
  }

  filters(id: string): Filter[] {
    return JSON.parse(
      this.#database.prepare<[string], string>('SELECT json FROM filters WHERE id = ?').pluck().get(id) ?? '[]',
    );
  }

  /** Where a document waits that is committed and not yet in the library, relative to the data folder. */
  stagedAs(path: string): string | undefined {
    const sql = 'SELECT staged FROM pending WHERE path = ? AND staged IS NOT NULL';
    return this.#database.prepare<[string], string>(sql).pluck().get(path);
  }

  close(): void {
    this.#database.close();
  }
}
