import type { Catalog } from '../../catalog/catalog.js';
import {
  type DropRow,
  deleteDrop,
  findDrop,
  findRecord,
  type Redo,
  saveDrop,
  saveRecordJson,
} from '../../catalog/tables/drops.js';
import type { Collation } from '../../toc/collation.js';
import type { ManualEdits } from '../../toc/parent/manual-edits.js';
import { asFragment, type DropRecord } from '../../toc/record.js';
import type { Store } from '../store.js';

/** What a commit has done to one book. */
export interface BookChange {
  /** Entries or chapters gained, less those lost. */
  total: number;
  chapters: number;
  /** Its entries changed. */
  toc: boolean;
  /** A chapter's text changed. */
  content: boolean;
  /** The library paths of the chapters that may have come, gone or changed. */
  pages: Set<string>;
  /** The new rows that have a sort key, each with the collation that its rank was made with. */
  keyed?: { rank: string; collation: Collation }[];
  /** A person's edits as they now are; null for none. */
  manualEdits?: ManualEdits | null;
  recount?: boolean;
  /** Library paths of the documents below whose entries the foreign ones changed. */
  hosts?: string[];
}

/** What one transaction has read and changed so far. Its steps are the other modules of this folder. */
export class Commit {
  readonly store: Store;
  readonly catalog: Catalog;
  readonly books = new Map<string, BookChange>();
  /** Drops that must be read or run again because of this commit. */
  readonly redo = new Set<string>();
  /** Library paths that have a change pending. */
  readonly paths = new Set<string>();
  /** Files in the data folder that nothing will need once this is committed. */
  readonly garbage = new Set<string>();
  readonly #rows = new Map<string, DropRow | undefined>();
  readonly #records = new Map<string, DropRecord | undefined>();

  constructor(store: Store) {
    this.store = store;
    this.catalog = store.catalog;
  }

  row(file: string): DropRow | undefined {
    if (!this.#rows.has(file)) this.#rows.set(file, findDrop(this.catalog, file));
    return this.#rows.get(file);
  }

  saveRow(row: DropRow): void {
    saveDrop(this.catalog, row);
    this.#rows.set(row.file, row);
  }

  record(file: string): DropRecord | undefined {
    if (!this.#records.has(file)) this.#records.set(file, this.row(file) && findRecord(this.catalog, file));
    return this.#records.get(file);
  }

  saveRecord(file: string, record: DropRecord): void {
    saveRecordJson(this.catalog, file, JSON.stringify(record));
    this.#records.set(file, record);
  }

  delete(file: string): void {
    deleteDrop(this.catalog, file);
    this.#rows.set(file, undefined);
    this.#records.set(file, undefined);
  }

  /** What a drop would publish: its record, or what is left of that where it is a fragment. */
  wanted(file: string): DropRecord | undefined {
    const record = this.record(file);
    return record && this.row(file)?.fragment ? asFragment(record) : record;
  }

  /** What is left of that once later drops have displaced it. */
  won(file: string): DropRecord | undefined {
    const record = this.wanted(file);
    return record && this.row(file)?.displaced ? { ...record, outputs: [], contributions: [] } : record;
  }

  markRedo(file: string, redo: Redo): void {
    const row = this.row(file);
    if (!row) return;
    if (row.redo !== 'run') this.saveRow({ ...row, redo });
    this.redo.add(file);
  }

  book(uri: string): BookChange {
    const change = this.books.get(uri) ?? { total: 0, chapters: 0, toc: false, content: false, pages: new Set() };
    this.books.set(uri, change);
    return change;
  }
}
