import type { Limits } from '../../base/limits.js';
import { findBookRow } from '../../catalog/tables/books.js';
import { entriesXml } from '../../catalog/tables/toc-rows.js';
import { readParentFile } from '../../library/parent-file.js';
import { sortRows } from '../../toc/order/book-order.js';
import { completeMetadata, composeParent, type ParentText } from '../../toc/parent/compose-parent.js';
import { readManualEdits } from '../../toc/parent/manual-edits.js';
import type { TocRow } from '../../toc/place-entries.js';
import type { Store } from '../store.js';
import { parentTextOf } from './parent-text.js';

export interface View {
  /** Whose stored entries are in it. */
  shows(owner: string): boolean;
  /** Entries that are not stored yet. */
  more?: Pick<TocRow, 'rank' | 'key' | 'xml'>[];
}

/** A parent document as a stylesheet sees it. Undefined where it would hold no entry and no edit. */
export function viewParent(store: Store, book: string, view: View, limits: Limits): string | undefined {
  const { catalog } = store;
  const row = findBookRow(catalog, book);
  const stored = entriesXml(catalog, book).filter(({ owner }) => view.shows(owner));
  const entries = view.more?.length ? sortRows([...stored, ...view.more], row?.language ?? undefined) : stored;
  const found = row?.writtenHash ? undefined : textAsOnDisk(store, book, limits);
  if (!found && entries.length === 0 && !row?.manualEdits) return undefined;
  const { opening, closing, end } = found ?? (row ? parentTextOf(row) : composeParent(completeMetadata(book, {})));
  return opening + entries.map(({ xml }) => xml).join('') + closing + end;
}

/** For a `source.xml` that the catalog has not taken in yet. */
function textAsOnDisk(store: Store, book: string, limits: Limits): ParentText | undefined {
  try {
    return composeParent({}, readManualEdits(readParentFile(store.library, book, limits), {}, []));
  } catch {
    // There is none, or it is broken, which is reported when it is next written.
    return undefined;
  }
}
