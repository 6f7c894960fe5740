import { encodePath } from '../base/names.js';
import { pacer } from '../base/pace.js';
import type { Shelf } from '../library/shelf.js';
import { escapeAttribute } from '../xml/write.js';
import { rootElementOf } from './root-element.js';

const XINCLUDE = 'http://www.w3.org/2001/XInclude';

/**
 * The parent document with a last child `<contents>`, which holds each chapter's root element in order.
 * With `base`, the URL of the library's root, it holds an `xi:include` for each.
 */
export async function* assembleBook(shelf: Shelf, book: string, base?: string): AsyncGenerator<Uint8Array> {
  const chapters = shelf.pages(book).filter(({ kind }) => kind === 'chapter');
  const pace = pacer();
  let last = '';
  for (const piece of shelf.parentPieces(book)) {
    if (last) yield Buffer.from(last);
    last = piece;
  }
  yield Buffer.from(base === undefined ? '  <contents>\n' : `  <contents xmlns:xi="${XINCLUDE}">\n`);
  for (const [index, { path }] of chapters.entries()) {
    // Entries in a row may name several places in one document.
    if (path !== chapters[index - 1]?.path) yield* chapter(shelf, path, base);
    await pace();
  }
  yield Buffer.from(`  </contents>\n${last}`);
}

async function* chapter(shelf: Shelf, path: string, base: string | undefined): AsyncGenerator<Uint8Array> {
  let end: number | undefined;
  for await (const piece of rootElementOf(shelf, path)) {
    if (base !== undefined) {
      yield Buffer.from(`    <xi:include href="${escapeAttribute(base + encodePath(path))}"/>\n`);
      return;
    }
    yield piece;
    end = piece.at(-1) ?? end;
  }
  if (end === undefined) yield Buffer.from(`    <omitted uri="/${escapeAttribute(path)}"/>\n`);
  else if (end !== 0x0a) yield Buffer.from('\n');
}
