import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { FastifyReply } from 'fastify';
import { lookup } from 'mime-types';
import Type from 'typebox';
import { hashOf } from '../../base/hash.js';
import { MEGABYTE } from '../../base/limits.js';
import { bookIn, bookOfParent } from '../../base/names.js';
import { rootElementOf } from '../../export/root-element.js';
import { isXmlName } from '../../formats/extensions.js';
import { rootOf } from '../../site/urls.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { HttpError } from '../errors.js';
import { linkHeader } from '../link-header.js';
import { type ByteRange, requestedRange } from '../plugins/byte-range.js';
import { markPart, tagContent } from '../plugins/represent.js';
import { answerOf, errors } from '../schemas.js';
import type { App, Service } from '../service.js';

const SCHEMA = {
  tags: ['Books'],
  summary: 'Get a published document or asset',
  params: Type.Object({ path: Type.String({ description: 'Its path in the library.' }) }),
  querystring: Type.Object({
    book: Type.Optional(
      Type.String({ description: "Gives not the source, but the chapter's root element as this book has it." }),
    ),
    listing: Type.Integer({ minimum: 0, default: 0, description: 'Which of its places in that book, from 0.' }),
  }),
  response: {
    200: answerOf('*/*', "The file. A chapter's Link header has its book (up) and its neighbours (prev, next)."),
    206: answerOf('*/*', 'The part that Range asks for, uncompressed.'),
    ...errors({ 404: 'There is no such document.', 416: 'Range names none of its bytes.' }),
  },
};

/** A document keeps its look, and no script in it runs. */
const POLICY = "sandbox; default-src 'none'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; font-src 'self'";
/** Browsers show no PDF in a sandbox, and their viewers have an origin of their own. */
const PDF_POLICY = "script-src 'none'";

export function documentRoutes(app: App, { library, pipeline, site }: Service): void {
  const root = rootOf(site.baseUrl);
  app.get('/documents/:path', { schema: SCHEMA }, async (request, reply) => {
    const path = request.params.path.normalize('NFC').replace(/^\//, '');
    if (request.query.book) {
      const chapter = await chapterInBook(library, bookIn(request.query.book), path, request.query.listing);
      return reply.type('application/xml').header('content-security-policy', POLICY).send(chapter);
    }
    const book = bookOfParent(path);
    if (book !== undefined) await pipeline.syncParent(book);
    const position = library.positionOf(path);
    const document = library.open(path);
    if (!document) throw new HttpError(404, `there is no document /${path}`);

    const type = typeOf(path, position !== undefined);
    reply.type(type).header('content-security-policy', type === 'application/pdf' ? PDF_POLICY : POLICY);
    const { originalUrl } = request;
    const asked = originalUrl.startsWith(`${root}documents/`) ? originalUrl : root + originalUrl.slice(1);
    const links = position && linkHeader(position, asked, root);
    if (links) reply.header('link', links);
    reply.header('accept-ranges', 'bytes');
    const { descriptor, size, hash } = document;
    if (size > MEGABYTE) {
      return sendStream(reply, size, hash, (range) => createReadStream('', { fd: descriptor, ...range }));
    }
    const bytes = readAndClose(descriptor);
    if (type.startsWith('text/') && isUtf8(bytes)) reply.type(`${type}; charset=utf-8`);
    if (request.headers.range === undefined) return reply.send(bytes);
    return sendStream(reply, bytes.length, hashOf(bytes), (range) =>
      Readable.from([range ? bytes.subarray(range.start, range.end + 1) : bytes], { objectMode: false }),
    );
  });
}

async function chapterInBook(library: LibraryQueries, book: string, path: string, listing: number): Promise<Buffer> {
  const page = library.listings(path).filter((one) => one.book === book)[listing];
  const bytes = page && (await buffer(rootElementOf(library, page)));
  if (!bytes?.length) throw new HttpError(404, `the book ${book} has no XML document /${path}`);
  return bytes;
}

/** Sends the whole file, or the part that the request asks for. */
function sendStream(
  reply: FastifyReply,
  size: number,
  hash: string,
  open: (range?: ByteRange) => Readable,
): FastifyReply {
  const range = requestedRange(reply.request, size, hash);
  if (range) markPart(reply, { range, size });
  return tagContent(reply, hash)
    .header('content-length', size)
    .send(open(range === 'unsatisfiable' ? undefined : range));
}

function readAndClose(descriptor: number): Buffer {
  try {
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A chapter's URI need not have an extension. */
function typeOf(path: string, isChapter: boolean): string {
  if (isXmlName(path) && !/\.xhtml$/i.test(path)) return 'application/xml';
  return lookup(path) || (isChapter ? 'application/xml' : 'application/octet-stream');
}
