import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MEGABYTE } from '../../base/limits.js';
import { HttpError } from '../errors.js';
import { isWrite } from './access.js';

/** How long a refused body is still taken in, so that its sender gets to read the refusal. */
const LINGER_MS = 3000;

/** No body is parsed, whatever its type. That of a PUT is left for its route to stream; any other is thrown away. */
export function takeAnyBody(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', async ({ method, raw }: FastifyRequest) => {
    let size = 0;
    for await (const piece of method === 'PUT' ? [] : bodyOf(raw)) {
      size += piece.length;
      if (size > MEGABYTE) throw new HttpError(413, 'this route needs no body, and takes none over 1 MB');
    }
  });
  app.addHook('onRequest', (request, reply, done) => {
    if (isWrite(request)) {
      const { raw } = request;
      raw.headers['content-type'] = 'application/octet-stream';
      reply.raw.once('finish', () => {
        if (!raw.resume().complete) setTimeout(() => raw.complete || raw.destroy(), LINGER_MS).unref();
      });
    }
    done();
  });
}

/** Leaves the connection open where the reader stops early. */
export function bodyOf(request: IncomingMessage): AsyncIterable<Buffer> {
  return request.iterator({ destroyOnReturn: false });
}
