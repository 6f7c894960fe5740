import type { Catalog } from '../../catalog/catalog.js';
import type { BookRow } from '../../catalog/tables/books.js';
import { entriesXml, streamEntriesXml } from '../../catalog/tables/toc-rows.js';
import { composeParent, type ParentText } from '../../toc/parent/compose-parent.js';

/** Up to this many entries are read in one go. */
const SMALL_BOOK = 500;
const PIECE_LENGTH = 1 << 16;

export function parentTextOf({ metadata, manualEdits }: Pick<BookRow, 'metadata' | 'manualEdits'>): ParentText {
  return composeParent(JSON.parse(metadata), manualEdits === null ? undefined : JSON.parse(manualEdits));
}

/** A book's parent document in pieces of a modest size. The last is the root's end tag and what follows it. */
export function* parentPieces(catalog: Catalog, row: BookRow): Generator<string> {
  const { opening, closing, end } = parentTextOf(row);
  const entries =
    Math.max(row.total, row.chapters) <= SMALL_BOOK
      ? entriesXml(catalog, row.uri).map(({ xml }) => xml)
      : streamEntriesXml(catalog, row.uri);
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
