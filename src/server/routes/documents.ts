import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, readFileSync } from 'node:fs';
import { lookup } from 'mime-types';
import Type from 'typebox';
import { MEGABYTE } from '../../base/limits.js';
import { bookOfParent, encodePath } from '../../base/names.js';
import { isXmlName } from '../../formats/extensions.js';
import type { Position } from '../../store/queries/library-queries.js';
import { HttpError } from '../errors.js';
import { tagContent } from '../plugins/represent.js';
import { answerOf, errors } from '../schemas.js';
import type { App, Service } from '../service.js';

const SCHEMA = {
  tags: ['Books'],
  summary: 'Get a published document or asset',
  params: Type.Object({ path: Type.String({ description: 'Its path in the library.' }) }),
  response: {
    200: answerOf('*/*', "The file. A chapter's Link header has its book (up) and its neighbours (prev, next)."),
    ...errors({ 404: 'There is no such document.' }),
  },
};

/** A document keeps its look, and no script in it runs. */
const POLICY = "sandbox; default-src 'none'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; font-src 'self'";
/** Browsers show no PDF in a sandbox, and their viewers have an origin of their own. */
const PDF_POLICY = "script-src 'none'";

export function documentRoutes(app: App, { library, pipeline }: Service): void {
  app.get('/documents/:path', { schema: SCHEMA }, async ({ params }, reply) => {
    const path = params.path.normalize('NFC').replace(/^\//, '');
    const book = bookOfParent(path);
    if (book !== undefined) await pipeline.syncParent(book);
    const position = library.positionOf(path);
    const document = library.open(path);
    if (!document) throw new HttpError(404, `there is no document /${path}`);

    const type = typeOf(path, position !== undefined);
    reply.type(type).header('content-security-policy', type === 'application/pdf' ? PDF_POLICY : POLICY);
    if (position) reply.header('link', linksFor(position));
    const { descriptor, size, hash } = document;
    if (size > MEGABYTE) {
      return tagContent(reply, hash)
        .header('content-length', size)
        .send(createReadStream('', { fd: descriptor }));
    }
    try {
      const bytes = readFileSync(descriptor);
      if (type.startsWith('text/') && isUtf8(bytes)) reply.type(`${type}; charset=utf-8`);
      return reply.send(bytes);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** A chapter's URI need not have an extension. */
function typeOf(path: string, isChapter: boolean): string {
  if (isXmlName(path) && !/\.xhtml$/i.test(path)) return 'application/xml';
  return lookup(path) || (isChapter ? 'application/xml' : 'application/octet-stream');
}

function linksFor({ book, previous, next }: Position): string {
  const links = [`</books/${encodeURIComponent(book)}/toc>; rel="up"`];
  if (previous) links.push(`</documents/${encodePath(previous.path)}>; rel="prev"`);
  if (next) links.push(`</documents/${encodePath(next.path)}>; rel="next"`);
  return links.join(', ');
}
