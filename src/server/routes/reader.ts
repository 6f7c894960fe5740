import type { FastifyReply, FastifyRequest } from 'fastify';
import { contentType } from 'mime-types';
import Type from 'typebox';
import { bookIn } from '../../base/names.js';
import { bookPage } from '../../site/pages/book-page.js';
import { chapterPage } from '../../site/pages/chapter-page.js';
import { deskPage } from '../../site/pages/desk-page.js';
import { findPage, HITS_PER_PAGE } from '../../site/pages/find-page.js';
import { missingPage } from '../../site/pages/missing-page.js';
import { pagingFor } from '../../site/pages/pager.js';
import { BOOKS_PER_PAGE, shelfPage } from '../../site/pages/shelf-page.js';
import type { Site } from '../../site/site.js';
import { readSiteCss, STATIC_FILES, STATIC_VERSION } from '../../site/static-files.js';
import { HttpError } from '../errors.js';
import { redirectToPage } from '../redirect-to-page.js';
import { requestSite } from '../request-site.js';
import type { App, Service } from '../service.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self' data:",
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
const DESK = {
  hide: true,
  querystring: Type.Object({
    page: PAGE.querystring.properties.page,
    severity: Type.Optional(Type.Enum(['', 'error', 'warning'])),
    code: Type.Optional(Type.String()),
    file: Type.Optional(Type.String()),
  }),
};
const STATIC = { hide: true, params: Type.Object({ version: Type.String(), name: Type.String() }) };

export function readerRoutes(app: App, service: Service): void {
  const { library, pipeline, search, renderer, changes } = service;
  const siteFor = (request: FastifyRequest): Site => requestSite(request, service);

  app.get('/', { schema: PAGE }, (request, reply) => {
    const { q, journal, page } = request.query;
    const shelf = library.shelf({ q, journal, ...pagingFor(page, BOOKS_PER_PAGE) });
    return sendPage(reply, shelfPage(siteFor(request), shelf, { q, journal, page }));
  });

  app.get('/read/*', { schema: READ }, async (request, reply) => {
    const { params, query } = request;
    const site = siteFor(request);
    const path = bookIn(params['*']);
    const place = library.placeOf(path, query.book);
    const book = library.book(place?.book ?? path);
    const moved = book ? undefined : changes.movedTo(path);
    if (moved !== undefined) return redirectToPage(reply, site.urls.root, moved);
    if (!book) return sendPage(reply.code(404), missingPage(site, path));
    if (!place) return sendPage(reply, bookPage(site, library, book, { ...query, q: query.q.trim() }));
    const { linker, image } = site.urls;
    const chapter = await renderer.renderHtml(book.uri, path, { urgent: true, link: linker(book.uri), image });
    return sendPage(reply, chapterPage(site, library, book, place, chapter));
  });

  app.get('/find', { schema: PAGE }, async (request, reply) => {
    const { query } = request;
    const { q } = query;
    const book = query.book ? library.book(query.book) : undefined;
    const paging = pagingFor(query.page, HITS_PER_PAGE);
    const found = q.trim() ? await search.find({ q, book: book?.uri, ...paging }) : { total: 0, hits: [] };
    return sendPage(reply, findPage(siteFor(request), library, { q, book, paging, ...found }, search.status));
  });

  app.get('/desk', { schema: DESK }, async (request, reply) => {
    const background = { index: search.status, references: service.references.status };
    return sendPage(reply, await deskPage(siteFor(request), pipeline, library, background, request.query));
  });

  app.get('/site.css', { schema: { hide: true } }, (_request, reply) => {
    const bytes = readSiteCss(service.site.siteCss);
    if (!bytes) throw new HttpError(404, 'there is no CSS file of the site; --site-css names one');
    return reply.type('text/css; charset=utf-8').send(bytes);
  });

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
