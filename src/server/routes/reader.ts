import type { FastifyReply } from 'fastify';
import { contentType } from 'mime-types';
import Type from 'typebox';
import { bookPage } from '../../site/pages/book-page.js';
import { chapterPage } from '../../site/pages/chapter-page.js';
import { deskPage } from '../../site/pages/desk-page.js';
import { findPage, HITS_PER_PAGE } from '../../site/pages/find-page.js';
import { missingPage } from '../../site/pages/missing-page.js';
import { pagingFor } from '../../site/pages/pager.js';
import { shelfPage } from '../../site/pages/shelf-page.js';
import { STATIC_FILES, STATIC_VERSION } from '../../site/static-files.js';
import { HttpError } from '../errors.js';
import { bookIn } from '../find-book.js';
import type { App, Service } from '../service.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

const PAGE = {
  hide: true,
  querystring: Type.Object({
    q: Type.String({ default: '' }),
    page: Type.Integer({ minimum: 1, maximum: 1_000_000, default: 1 }),
    book: Type.Optional(Type.String()),
    journal: Type.Optional(Type.String()),
    part: Type.Optional(Type.String({ pattern: '^[1-9]\\d{0,8}(\\.[1-9]\\d{0,8})*$' })),
  }),
};

const READ = { ...PAGE, params: Type.Object({ '*': Type.String() }) };
const STATIC = { hide: true, params: Type.Object({ version: Type.String(), name: Type.String() }) };

export function readerRoutes(app: App, { library, pipeline, search, renderer }: Service): void {
  app.get('/', { schema: PAGE }, ({ query }, reply) =>
    sendPage(reply, shelfPage(library, query.q, query.page, query.journal)),
  );

  app.get('/read/*', { schema: READ }, async ({ params, query }, reply) => {
    const path = bookIn(params['*']);
    const place = library.placeOf(path, query.book);
    const book = library.book(place?.book ?? path);
    if (!book) return sendPage(reply.code(404), missingPage(path));
    if (!place) return sendPage(reply, bookPage(library, book, query.part, query.page, query.q.trim()));
    return sendPage(reply, await chapterPage(library, renderer, book, place));
  });

  app.get('/find', { schema: PAGE }, async ({ query }, reply) => {
    const { q } = query;
    const book = query.book ? library.book(query.book) : undefined;
    const paging = pagingFor(query.page, HITS_PER_PAGE);
    const found = q.trim() ? await search.find({ q, book: book?.uri, ...paging }) : { total: 0, hits: [] };
    return sendPage(reply, findPage(library, { q, book, paging, ...found }, search.status));
  });

  app.get('/desk', { schema: PAGE }, async ({ query }, reply) =>
    sendPage(reply, await deskPage(pipeline, library, search.status, query.page)),
  );

  app.get('/static/:version/:name', { schema: STATIC }, ({ params: { version, name } }, reply) => {
    const bytes = STATIC_FILES.get(name);
    if (!bytes) throw new HttpError(404, `the reader has no file ${name}`);
    if (version === STATIC_VERSION) reply.header('cache-control', 'max-age=31536000, immutable');
    return reply.type(contentType(name) || 'application/octet-stream').send(bytes);
  });
}

function sendPage(reply: FastifyReply, page: string): FastifyReply {
  return reply
    .headers({ 'content-security-policy': POLICY, 'referrer-policy': 'same-origin' })
    .type('text/html; charset=utf-8')
    .send(page);
}
