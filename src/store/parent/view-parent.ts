import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../base/hash.js';
import type { Limits } from '../../base/limits.js';
import { parentPath } from '../../base/names.js';
import type { Catalog } from '../../catalog/catalog.js';
import { type BookRow, findBookRow, type Written } from '../../catalog/tables/books.js';
import { entriesXml, entriesXmlOfOthers, hasRowsOfOthers } from '../../catalog/tables/toc-rows.js';
import { readParentFile } from '../../library/parent-file.js';
import type { TocRow } from '../../toc/entry-rows.js';
import { sortRows } from '../../toc/order/book-order.js';
import { completeMetadata, composeParent, type ParentText } from '../../toc/parent/compose-parent.js';
import { readManualEdits } from '../../toc/parent/manual-edits.js';
import type { Store } from '../store.js';
import { parentTextOf } from './parent-text.js';

/** What a run sees of a book's entries. */
export interface View {
  /** Whether there are any, be they shown or not. */
  hasEntries: boolean;
  /** Those that are shown, as they stand in `<toc>`. */
  entries: string[];
}

/** A parent document as a stylesheet sees it. Undefined where it would hold no entry and no edit. */
export function viewParent(store: Store, book: string, view: View, limits: Limits): string | undefined {
  const row = findBookRow(store.catalog, book);
  const found = textAsOnDisk(store, book, row, limits);
  if (!found && !view.hasEntries && !row?.manualEdits) return undefined;
  const { opening, closing, end } = found ?? (row ? parentTextOf(row) : composeParent(completeMetadata(book, {})));
  return opening + view.entries.join('') + closing + end;
}

/** The entries that are not this drop's. */
export function viewOfOthers(catalog: Catalog, book: string, file: string): View {
  const entries = entriesXmlOfOthers(catalog, book, file);
  return { hasEntries: entries.length > 0, entries };
}

/** The same with an empty `<toc>`. */
export function viewOfHead(catalog: Catalog, book: string, file: string): View {
  return { hasEntries: hasRowsOfOthers(catalog, book, file), entries: [] };
}

/** The stored entries of the drops that `shows` names, and `more` that are not stored yet. */
export function viewOfSome(
  catalog: Catalog,
  book: string,
  shows: (owner: string) => boolean,
  more: Pick<TocRow, 'rank' | 'key' | 'xml'>[] = [],
): View {
  const stored = entriesXml(catalog, book).filter(({ owner }) => shows(owner));
  const language = findBookRow(catalog, book)?.language ?? undefined;
  const rows = more.length > 0 ? sortRows([...stored, ...more], language) : stored;
  return { hasEntries: rows.length > 0, entries: rows.map(({ xml }) => xml) };
}

/** Changes with what the catalog has for a parent outside `<toc>`. Undefined where that alone makes no parent. */
export function headVersion(catalog: Catalog, book: string, { hasEntries }: View): string | undefined {
  const { metadata = null, manualEdits = null } = findBookRow(catalog, book) ?? {};
  return hasEntries || manualEdits ? hashOf(JSON.stringify([metadata, manualEdits])) : undefined;
}

/** For a `source.xml` that the catalog has not taken in yet. */
function textAsOnDisk(
  { library }: Store,
  book: string,
  row: (BookRow & Written) | undefined,
  limits: Limits,
): ParentText | undefined {
  if (row?.writtenHash || !existsSync(join(library, parentPath(book)))) return undefined;
  try {
    return composeParent({}, readManualEdits(readParentFile(library, book, limits), {}, []));
  } catch {
    // It is broken, which is reported when it is next written.
    return undefined;
  }
}
