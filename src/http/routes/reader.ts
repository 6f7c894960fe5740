import type { FastifyReply } from 'fastify';
import { contentType } from 'mime-types';
import Type from 'typebox';
import { bookPage } from '../../reader/pages/book-page.js';
import { chapterPage } from '../../reader/pages/chapter-page.js';
import { deskPage } from '../../reader/pages/desk-page.js';
import { findPage } from '../../reader/pages/find-page.js';
import { missingPage } from '../../reader/pages/missing-page.js';
import { shelfPage } from '../../reader/pages/shelf-page.js';
import { STATIC_FILES, STATIC_VERSION } from '../../reader/static-files.js';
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
    part: Type.Optional(Type.String({ pattern: '^[1-9]\\d{0,8}(\\.[1-9]\\d{0,8})*$' })),
  }),
};

const READ = { ...PAGE, params: Type.Object({ '*': Type.String() }) };
const STATIC = { hide: true, params: Type.Object({ version: Type.String(), name: Type.String() }) };

export function readerRoutes(app: App, { shelf, pipeline, search, typesetter }: Service): void {
  app.get('/', { schema: PAGE }, ({ query }, reply) => sendPage(reply, shelfPage(shelf, query.q, query.page)));

  app.get('/read/*', { schema: READ }, async ({ params, query }, reply) => {
    const path = bookIn(params['*']);
    const place = shelf.placeOf(path, query.book);
    const book = shelf.book(place?.book ?? path);
    if (!book) return sendPage(reply.code(404), missingPage(path));
    if (!place) return sendPage(reply, bookPage(shelf, book, query.part, query.page));
    return sendPage(reply, await chapterPage(shelf, typesetter, book, place));
  });

  app.get('/find', { schema: PAGE }, async ({ query }, reply) =>
    sendPage(reply, await findPage(shelf, search, query.q, query.book, query.page)),
  );

  app.get('/desk', { schema: PAGE }, async ({ query }, reply) =>
    sendPage(reply, await deskPage(pipeline, shelf, search.status, query.page)),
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
