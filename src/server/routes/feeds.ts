import type { FastifyReply, FastifyRequest } from 'fastify';
import Type from 'typebox';
import { bookIn } from '../../base/names.js';
import { atomFeed, FEED_LENGTH } from '../../site/feeds/atom-feed.js';
import { sitemapFiles } from '../../site/feeds/sitemap.js';
import { brandingOf } from '../../site/site.js';
import { serviceUrls } from '../../site/urls.js';
import { HttpError, noSuchBook } from '../errors.js';
import { publicAddress } from '../request-site.js';
import { answerOf, errors, NO_BOOK } from '../schemas.js';
import type { App, Service } from '../service.js';

const ATOM = 'application/atom+xml';

const FEED = {
  tags: ['Books'],
  summary: 'Get the latest changes as Atom',
  querystring: Type.Object({ book: Type.Optional(Type.String({ description: 'Only those of this book.' })) }),
  response: { 200: answerOf(ATOM, `The last ${FEED_LENGTH} changes, newest first.`), ...errors(NO_BOOK) },
};

const SITEMAP = {
  tags: ['Books'],
  summary: "Get the sitemap of the reader's pages",
  response: { 200: answerOf('application/xml', 'The pages; or past 50,000 of them, an index of sitemaps.') },
};

const PART = { hide: true, params: Type.Object({ number: Type.String() }) };

export function feedRoutes(app: App, { library, changes, site }: Service): void {
  app.get('/feed.xml', { schema: FEED }, (request, reply) => {
    const uri = request.query.book ? bookIn(request.query.book) : undefined;
    const book = uri === undefined ? undefined : library.book(uri);
    if (uri !== undefined && !book) throw noSuchBook(uri);
    const urls = serviceUrls(library, publicAddress(request, site));
    const source = { library, changes, urls, siteTitle: brandingOf(site).title };
    const feed = atomFeed(source, changes.latest({ book: uri, limit: FEED_LENGTH }), book);
    return reply.type(`${ATOM}; charset=utf-8`).send(feed);
  });

  let kept: { key: string; files: Promise<Map<string, string>> } | undefined;
  const sendSitemap = async (name: string, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const root = publicAddress(request, site);
    const key = `${library.version()} ${root}`;
    if (kept?.key !== key) {
      const { books } = library.books('', { offset: 0, limit: -1 });
      kept = { key, files: sitemapFiles(library, serviceUrls(library, root), books) };
      kept.files.catch(() => {
        kept = undefined;
      });
    }
    const xml = (await kept.files).get(name);
    if (xml === undefined) throw new HttpError(404, `there is no ${name}; sitemap.xml lists those that there are`);
    return reply.type('application/xml').send(xml);
  };
  app.get('/sitemap.xml', { schema: SITEMAP }, (request, reply) => sendSitemap('sitemap.xml', request, reply));
  app.get('/sitemap-:number(^\\d+).xml', { schema: PART }, (request, reply) =>
    sendSitemap(`sitemap-${request.params.number}.xml`, request, reply),
  );
}
