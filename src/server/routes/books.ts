import { Readable } from 'node:stream';
import Type from 'typebox';
import { hashOf } from '../../base/hash.js';
import { MEGABYTE } from '../../base/limits.js';
import { bookIn } from '../../base/names.js';
import type { Book } from '../../catalog/tables/books.js';
import { assembleBook } from '../../export/assemble-book.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { noSuchBook } from '../errors.js';
import { ISSUE } from '../journal-schemas.js';
import { tagContent } from '../plugins/represent.js';
import { publicAddress } from '../request-site.js';
import { answerOf, BOOK_PARAMS, errors, limitSchema, NO_BOOK, OFFSET } from '../schemas.js';
import type { App, Service } from '../service.js';

const LIST = {
  tags: ['Books'],
  summary: 'List the books',
  querystring: Type.Object({
    q: Type.String({ default: '', description: 'Text to look for in titles and URIs, whatever its case and accents.' }),
    offset: OFFSET,
    limit: limitSchema(100),
  }),
  response: {
    200: Type.Object(
      {
        total: Type.Integer(),
        books: Type.Array(
          Type.Object({
            uri: Type.String(),
            title: Type.String(),
            chapters: Type.Integer(),
            language: Type.Optional(Type.String()),
            issue: Type.Optional(ISSUE),
          }),
        ),
      },
      { description: 'A page of the books, in the natural order of their URIs.' },
    ),
  },
};

const ASSEMBLE = {
  tags: ['Books'],
  summary: 'Get a whole book as XML',
  params: BOOK_PARAMS,
  querystring: Type.Object({ form: Type.Enum(['inline', 'xinclude'], { default: 'inline' }) }),
  response: {
    200: answerOf('application/xml', 'The parent document, with its chapters in a last child named contents.'),
    ...errors(NO_BOOK),
  },
};

/** This much of a book is read before any is sent, and read again if the book changed meanwhile. */
const READ_AHEAD = 4 * MEGABYTE;
const MAX_ATTEMPTS = 5;

export function bookRoutes(app: App, { library, site }: Service): void {
  app.get('/books', { schema: LIST }, ({ query }) => {
    const { total, books } = library.books(query.q, query);
    return {
      total,
      books: books.map((book) => ({ ...book, language: book.language ?? undefined, issue: library.issue(book.uri) })),
    };
  });

  app.get('/books/:uri', { schema: ASSEMBLE }, async (request, reply) => {
    const base = request.query.form === 'xinclude' ? `${publicAddress(request, site)}documents/` : undefined;
    const uri = bookIn(request.params.uri);
    const stamps = library.foreignStamps(uri);
    const { book, body } = await openBook(library, uri, base);
    const hash = hashOf(JSON.stringify([book, base, stamps]));
    return tagContent(reply, hash).type('application/xml').send(body);
  });
}

async function openBook(
  library: LibraryQueries,
  uri: string,
  base: string | undefined,
): Promise<{ book: Book; body: Readable }> {
  for (let attempt = 1; ; attempt++) {
    const book = library.book(uri);
    if (!book) throw noSuchBook(uri);
    const pieces = assembleBook(library, uri, base);
    const ahead: Uint8Array[] = [];
    for (let size = 0; size < READ_AHEAD; size += ahead.at(-1)?.length ?? 0) {
      const { value, done } = await pieces.next();
      if (done) break;
      ahead.push(value);
    }
    if (attempt === MAX_ATTEMPTS || library.book(uri)?.version === book.version) {
      const body = Readable.from(pieces, { objectMode: false });
      body.unshift(Buffer.concat(ahead));
      return { book, body };
    }
    await pieces.return(undefined);
  }
}
