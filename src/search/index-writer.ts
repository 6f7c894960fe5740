import type { Database, Statement } from 'better-sqlite3';
import type { Passage } from './split-passages.js';
import { termsIn } from './words.js';

export interface IndexedDocument {
  path: string;
  title: string;
  hash: string;
  variant: string;
}

/** All SQL that keeps the index. */
export class IndexWriter {
  readonly #index: Database;
  readonly #statements = new Map<string, Statement>();

  constructor(index: Database) {
    this.#index = index;
  }

  /** As the only writer. */
  transact(work: () => void): void {
    this.#index.transaction(work).immediate();
  }

  bookStamps(): Map<string, string> {
    return new Map(this.#sql('SELECT uri, stamp FROM books').raw().all() as [string, string][]);
  }

  /** With no stamp, the book is forgotten. */
  stampBook(book: string, stamp: string | undefined): void {
    if (stamp === undefined) this.#sql('DELETE FROM books WHERE uri = ?').run(book);
    else this.#sql('INSERT OR REPLACE INTO books VALUES (?, ?)').run(book, stamp);
  }

  documentsIn(book: string): IndexedDocument[] {
    return this.#sql('SELECT path, title, hash, variant FROM documents WHERE book = ?').all(book) as IndexedDocument[];
  }

  countDocuments(): number {
    return this.#sql('SELECT count(*) FROM documents').pluck().get() as number;
  }

  has(book: string, { path, title, hash, variant }: IndexedDocument): boolean {
    const sql = 'SELECT 1 FROM documents WHERE book = ? AND path = ? AND title = ? AND hash = ? AND variant = ?';
    return this.#sql(sql).get(book, path, title, hash, variant) !== undefined;
  }

  add(book: string, { path, title, hash, variant }: IndexedDocument, passages: Passage[]): void {
    const document = this.#sql('INSERT INTO documents VALUES (NULL, ?, ?, ?, ?, ?)').run(
      book,
      path,
      title,
      hash,
      variant,
    );
    for (const passage of passages) {
      const row = [document.lastInsertRowid, passage.fragment, passage.title];
      const id = this.#sql('INSERT INTO passages VALUES (NULL, ?, ?, ?)').run(row).lastInsertRowid;
      this.#sql('INSERT INTO texts VALUES (?, ?)').run(id, passage.text);
      const terms = [passage.title, passage.text].map((text) => termsIn(text).join(' '));
      this.#sql('INSERT INTO terms (rowid, title, text) VALUES (?, ?, ?)').run(id, terms);
    }
  }

  remove(book: string, path: string): void {
    const document = this.#sql('DELETE FROM documents WHERE book = ? AND path = ? RETURNING id')
      .pluck()
      .get(book, path);
    if (document === undefined) return;
    for (const id of this.#sql('DELETE FROM passages WHERE document = ? RETURNING id').pluck().all(document)) {
      this.#sql('DELETE FROM texts WHERE id = ?').run(id);
      this.#sql('DELETE FROM terms WHERE rowid = ?').run(id);
    }
  }

  #sql(text: string): Statement {
    const statement = this.#statements.get(text) ?? this.#index.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}
