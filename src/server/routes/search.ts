import Type from 'typebox';
import { bookIn } from '../../base/names.js';
import { noSuchBook } from '../errors.js';
import { errors, limitSchema, NO_BOOK, OFFSET } from '../schemas.js';
import type { App, Service } from '../service.js';

/** Each snippet costs a pass over its section. */
const MAX_HITS = 1000;

const HIT = Type.Object({
  book: Type.String(),
  uri: Type.String({ description: 'Of the document, with the fragment of the section.' }),
  title: Type.String({ description: 'Of the section, or of the document before its first one. Plain text.' }),
  chapter: Type.String({ description: 'The title of the document. Plain text.' }),
  snippet: Type.String({ description: 'HTML: escaped text, with what was found in mark elements.' }),
});

const SCHEMA = {
  tags: ['Books'],
  summary: 'Search titles and text',
  querystring: Type.Object({
    q: Type.String({ default: '', description: 'Words, "phrases" and prefix*, all of which must be in one section.' }),
    book: Type.Optional(Type.String({ description: 'Only in this book.' })),
    offset: OFFSET,
    limit: limitSchema(20),
  }),
  response: {
    200: Type.Object(
      { total: Type.Integer(), hits: Type.Array(HIT) },
      { description: `A page of at most ${MAX_HITS} hits, best first. /status tells how far the index is.` },
    ),
    ...errors({ ...NO_BOOK, 503: 'The index cannot be read.' }),
  },
};

export function searchRoutes(app: App, { library, search }: Service): void {
  app.get('/search', { schema: SCHEMA }, async ({ query }) => {
    const book = query.book ? bookIn(query.book) : undefined;
    if (book !== undefined && !library.book(book)) throw noSuchBook(book);
    const { total, hits } = await search.find({ ...query, book, limit: Math.min(query.limit, MAX_HITS) });
    return { total, hits: hits.map((hit) => ({ ...hit, uri: `/${hit.path}${hit.fragment && `#${hit.fragment}`}` })) };
  });
}
