import { composeParent, type ParentText } from '../toc/compose-parent.js';
import type { BookRow } from './books.js';
import type { Catalog } from './catalog.js';
import { entriesXml, streamEntriesXml } from './rows.js';

/** Up to this many entries are read in one go. */
const SMALL_BOOK = 500;
const PIECE_LENGTH = 1 << 16;

export function parentTextOf({ head, frame }: Pick<BookRow, 'head' | 'frame'>): ParentText {
  return composeParent(JSON.parse(head), frame === null ? undefined : JSON.parse(frame));
}

/** A book's parent document in pieces of a modest size. The last is the root's end tag and what follows it. */
export function* parentPieces(catalog: Catalog, row: BookRow): Generator<string> {
  const { opening, closing, end } = parentTextOf(row);
  const entries =
    row.total <= SMALL_BOOK ? entriesXml(catalog, row.uri).map(({ xml }) => xml) : streamEntriesXml(catalog, row.uri);
  let piece = opening;
  for (const xml of entries) {
    piece += xml;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece + closing;
  yield end;
}
