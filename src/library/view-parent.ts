import type { Limits } from '../base/limits.js';
import { compareRanks } from '../toc/collation.js';
import { completeHead, composeParent, type ParentText } from '../toc/compose-parent.js';
import { readFrame } from '../toc/frame.js';
import type { Row } from '../toc/place-entries.js';
import { readParentFile } from './absorb-parent.js';
import { findBookRow } from './books.js';
import type { Library } from './library.js';
import { parentTextOf } from './parent-text.js';
import { entriesXml } from './rows.js';

export interface View {
  /** Whose stored entries are in it. */
  shows(owner: string): boolean;
  /** Entries that are not stored yet. */
  more?: Pick<Row, 'rank' | 'xml'>[];
}

/** A parent document as a stylesheet sees it. Undefined where it would hold no entry and no edit. */
export function viewParent(library: Library, book: string, view: View, limits: Limits): string | undefined {
  const { catalog } = library;
  const row = findBookRow(catalog, book);
  const stored = entriesXml(catalog, book).filter(({ owner }) => view.shows(owner));
  const entries = view.more?.length ? [...stored, ...view.more].sort((a, b) => compareRanks(a.rank, b.rank)) : stored;
  const found = row?.writtenHash ? undefined : framedAsOnDisk(library, book, limits);
  if (!found && entries.length === 0 && !row?.frame) return undefined;
  const { opening, closing, end } = found ?? (row ? parentTextOf(row) : composeParent(completeHead(book, {})));
  return opening + entries.map(({ xml }) => xml).join('') + closing + end;
}

/** For a `source.xml` that the catalog has not taken in yet. */
function framedAsOnDisk(library: Library, book: string, limits: Limits): ParentText | undefined {
  try {
    return composeParent({}, readFrame(readParentFile(library, book, limits), {}, []));
  } catch {
    // There is none, or it is broken, which is reported when it is next written.
    return undefined;
  }
}
