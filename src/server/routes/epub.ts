import { Readable } from 'node:stream';
import { bookIn } from '../../base/names.js';
import { writeEpub } from '../../export/epub/write-epub.js';
import { fold } from '../../toc/collation.js';
import { noSuchBook } from '../errors.js';
import { tagContent } from '../plugins/represent.js';
import { answerOf, BOOK_PARAMS, errors, NO_BOOK } from '../schemas.js';
import type { App, Service } from '../service.js';

const TYPE = 'application/epub+zip';

const SCHEMA = {
  tags: ['Books'],
  summary: 'Get a whole book as EPUB 3',
  params: BOOK_PARAMS,
  response: { 200: answerOf(TYPE, 'The same book gives the same bytes.'), ...errors(NO_BOOK) },
};

export function epubRoutes(app: App, { library, renderer }: Service): void {
  app.get('/books/:uri/epub', { schema: SCHEMA }, async ({ params }, reply) => {
    const book = bookIn(params.uri);
    const epub = await writeEpub(library, renderer, book);
    if (!epub) throw noSuchBook(book);
    return tagContent(reply, epub.hash)
      .type(TYPE)
      .header('content-disposition', attachment(epub.title))
      .send(Readable.from(epub.pieces, { objectMode: false }));
  });
}

/** A file name from the words of a title, with one in ASCII for clients that take no other. */
function attachment(title: string): string {
  const nameFrom = (words: string[] | null): string =>
    `${[...(words ?? ['book']).join('-')].slice(0, 60).join('')}.epub`;
  const [plain, full] = [fold(title).match(/[a-z\d]+/g), title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)].map(
    nameFrom,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encodeURIComponent(full ?? '')}`;
}
