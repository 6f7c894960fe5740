import type { FastifyRequest, onSendHookHandler } from 'fastify';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import Type from 'typebox';
import { MEGABYTE } from '../../base/limits.js';
import { bookIn } from '../../base/names.js';
import { rootOf } from '../../site/urls.js';
import type { LibraryQueries, Paging } from '../../store/queries/library-queries.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { HttpError, noSuchBook } from '../errors.js';
import { ISSUE, noticeLinks } from '../journal-schemas.js';
import { ResponseCache } from '../plugins/response-cache.js';
import { BOOK_PARAMS, errors, limitSchema, NO_BOOK, OFFSET } from '../schemas.js';
import type { App, Service } from '../service.js';

const maybe = (description: string): Type.TOptional<Type.TString> => Type.Optional(Type.String({ description }));

const ENTRY = Type.Object(
  {
    kind: Type.Enum(['part', 'chapter', 'section']),
    title: Type.String({ description: 'Plain text.' }),
    titleHtml: maybe('The title as HTML, where it has inline markup. Its elements have no attributes.'),
    label: maybe('Its number as the format would print it, such as 3, 3.2 or A.'),
    uri: maybe('A part with no document has none.'),
    href: maybe('Its path under /documents.'),
    sort: maybe('One that Catchword derived is opaque, and may change between releases.'),
    file: maybe("The drop's inbox path. A section has none."),
    authors: Type.Optional(Type.Array(Type.String())),
    pages: maybe('Of a journal article.'),
    doi: maybe('Of a journal article.'),
    subject: maybe('The heading that a journal article stands under.'),
    notices: noticeLinks('The retractions, corrections and their like that concern this article.'),
    concerns: noticeLinks('The articles that this is such a notice on.'),
    children: Type.Array(Type.Ref('Entry#')),
  },
  { $id: 'Entry' },
);

const TOC = Type.Object({
  uri: Type.String(),
  title: Type.String(),
  language: Type.Optional(Type.String()),
  issue: Type.Optional(ISSUE),
  total: Type.Integer({ description: 'Of top-level entries; with q, of those found.' }),
  entries: Type.Array(Type.Ref('Entry#')),
});

const SCHEMA = {
  tags: ['Books'],
  summary: "Get a book's table of contents",
  params: BOOK_PARAMS,
  querystring: Type.Object({
    q: maybe(
      'Gives the entries at any depth whose titles start so, whatever their case, accents and leading marks. Not for XML.',
    ),
    offset: OFFSET,
    limit: Type.Optional(limitSchema()),
    depth: Type.Optional(Type.Integer({ minimum: 1, description: 'How many levels to give; by default all.' })),
    format: Type.Optional(Type.Enum(['json', 'xml'], { description: 'Overrides the Accept header.' })),
  }),
  response: {
    200: {
      description: 'A page of the top-level entries; or as XML, the whole source.xml.',
      content: { 'application/json': { schema: TOC }, 'application/xml': { schema: Type.String() } },
    },
    ...errors(NO_BOOK),
  },
};

interface Answer {
  version: string;
  bytes: Buffer;
}

export function tocRoutes(app: App, { library, pipeline, access, site }: Service): void {
  const root = rootOf(site.baseUrl);
  const answers = new LRUCache<string, Answer>({
    maxSize: 64 * MEGABYTE,
    sizeCalculation: ({ bytes }) => bytes.length + 1000,
  });
  const answer = (key: string, version: string, make: () => Buffer): Buffer => {
    const kept = answers.get(key);
    if (kept?.version === version) return kept.bytes;
    const bytes = make();
    answers.set(key, { version, bytes });
    return bytes;
  };
  const cache = new ResponseCache();
  if (!access.private) cache.open(app.server);
  const onSend: onSendHookHandler = (request, reply, body, done) => {
    cache.keep(request, reply, body);
    done();
  };

  app.addSchema(ENTRY);
  app.get('/books/:uri/toc', { schema: SCHEMA, onSend }, (request, reply) => {
    const book = bookIn(request.params.uri);
    const q = request.query.q?.trim() ?? '';
    const { offset, limit = -1, depth, format = q ? 'json' : formatAskedIn(request) } = request.query;
    reply.header('vary', 'accept');
    if (format === 'xml') {
      if (q) throw new HttpError(400, 'q finds entries in the JSON alone; leave out q, or format=xml');
      return pipeline.syncParent(book).then(() => {
        if (!library.book(book)) throw noSuchBook(book);
        return reply.type('application/xml').send(library.parent(book) as never);
      }) as never;
    }
    const version = library.tocVersion(book);
    if (version === undefined) throw noSuchBook(book);
    cache.offer(request, () => library.tocVersion(book) === version);
    const key = `${offset} ${limit} ${depth} ${JSON.stringify(q)} ${book}`;
    const json = answer(key, version, () =>
      underRoot(
        root,
        q ? foundJson(library, book, q, { offset, limit }, depth) : tocJson(library, book, { offset, limit }, depth),
      ),
    );
    return void reply.type('application/json; charset=utf-8').send(json as never);
  });
}

/** A quote within a JSON string is escaped, so only a member's name can match. */
function underRoot(root: string, json: Buffer): Buffer {
  return root === '/' ? json : Buffer.from(json.toString().replaceAll('"href":"/', () => `"href":"${root}`));
}

/** A browser asks for XML more than for JSON, but only as a second best to HTML. */
function formatAskedIn(request: FastifyRequest): 'json' | 'xml' {
  if (!request.headers.accept?.includes('xml')) return 'json';
  const type = new Negotiator(request).mediaType(['application/json', 'text/html', 'application/xml', 'text/xml']);
  return type?.endsWith('/xml') ? 'xml' : 'json';
}

/** The catalog keeps each entry as JSON, so a whole tree is only joined. */
function tocJson(library: LibraryQueries, uri: string, paging: Paging, depth: number | undefined): Buffer {
  const toc = library.toc(uri, paging, depth);
  if (!toc) throw noSuchBook(uri);
  const { title, language, total } = toc.book;
  const entries = depth ? toc.entries.map((json) => JSON.stringify(cut(JSON.parse(json), depth))) : toc.entries;
  const head = JSON.stringify({ uri, title, language: language ?? undefined, issue: library.issue(uri), total });
  return Buffer.from(`${head.slice(0, -1)},"entries":[${entries.join(',')}]}`);
}

function foundJson(
  library: LibraryQueries,
  uri: string,
  q: string,
  { offset, limit }: Paging,
  depth = Infinity,
): Buffer {
  const [book, found] = [library.book(uri), library.titleIndex(uri)?.startingWith(q)];
  if (!book || !found) throw noSuchBook(uri);
  const entries = found.slice(offset, limit < 0 ? undefined : offset + limit).map((entry) => cut(entry, depth));
  const { title, language } = book;
  const head = { uri, title, language: language ?? undefined, issue: library.issue(uri) };
  return Buffer.from(JSON.stringify({ ...head, total: found.length, entries }));
}

function cut(entry: TocEntry, depth: number): TocEntry {
  return { ...entry, children: depth > 1 ? entry.children.map((child) => cut(child, depth - 1)) : [] };
}
