import { encodePath } from '../base/names.js';
import { pacer } from '../base/pace.js';
import { isProse } from '../formats/prose/as-xml.js';
import { urlWith } from '../site/urls.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { Page } from '../toc/entry-rows.js';
import { escapeAttribute } from '../xml/tree/write.js';
import { originOf, rootElementOf } from './root-element.js';

const XINCLUDE = 'http://www.w3.org/2001/XInclude';

/**
 * The parent document with a last child `<contents>`, which holds each chapter's root element in order.
 * With `base`, the URL of the library's root, it holds an `xi:include` for each, which names the book where
 * that leaves something out of the chapter.
 */
export async function* assembleBook(library: LibraryQueries, book: string, base?: string): AsyncGenerator<Uint8Array> {
  const chapters = library.pages(book).filter(({ kind }) => kind === 'chapter');
  const pace = pacer();
  let last = '';
  for (const piece of library.parentPieces(book)) {
    if (last) yield Buffer.from(last);
    last = piece;
  }
  yield Buffer.from(base === undefined ? '  <contents>\n' : `  <contents xmlns:xi="${XINCLUDE}">\n`);
  for (const [index, page] of chapters.entries()) {
    // Entries in a row may name several places in one document.
    const before = chapters[index - 1];
    if (page.path !== before?.path || page.filters !== before.filters) yield* chapter(library, book, page, base);
    await pace();
  }
  yield Buffer.from(`  </contents>\n${last}`);
}

async function* chapter(
  library: LibraryQueries,
  book: string,
  page: Page,
  base: string | undefined,
): AsyncGenerator<Uint8Array> {
  const { path, filters } = page;
  let url = base + encodePath(path);
  const nameBook = (): void => {
    const listing = library
      .listings(path)
      .filter((one) => one.book === book)
      .findIndex((one) => one.filters === filters);
    url = urlWith(url, { book, listing: Math.max(0, listing) });
  };
  let end: number | undefined;
  for await (const piece of rootElementOf(library, page, nameBook)) {
    // The address of a Markdown or HTML chapter gives its source, which no processor could include as XML.
    if (base !== undefined && !isProse(originOf(library, path))) {
      yield Buffer.from(`    <xi:include href="${escapeAttribute(url)}"/>\n`);
      return;
    }
    yield piece;
    end = piece.at(-1) ?? end;
  }
  if (end === undefined) yield Buffer.from(`    <omitted uri="/${escapeAttribute(path)}"/>\n`);
  else if (end !== 0x0a) yield Buffer.from('\n');
}
