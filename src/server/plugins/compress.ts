import type { Transform } from 'node:stream';
import { promisify } from 'node:util';
import { brotliCompress, constants, createBrotliCompress, createGzip, gzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';

export type Coding = 'br' | 'gzip';

const COMPRESSIBLE = /^text\/|[/+](json|xml|javascript)\b/;
// The default quality is meant for files that are compressed once, and takes a hundred times as long.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 20 } };

/** The content coding for this response, if it should have one. It also sets `Vary`. */
export function chooseCoding(request: FastifyRequest, reply: FastifyReply): Coding | undefined {
  if (!COMPRESSIBLE.test(String(reply.getHeader('content-type')))) return undefined;
  const varies = reply.getHeader('vary');
  reply.header('vary', varies ? `${varies}, accept-encoding` : 'accept-encoding');
  if (!request.headers['accept-encoding']) return undefined;
  const coding = new Negotiator(request).encoding(['br', 'gzip', 'identity']);
  return coding === 'br' || coding === 'gzip' ? coding : undefined;
}

export function compress(bytes: Buffer, coding: Coding): Promise<Buffer> {
  return coding === 'br' ? promisify(brotliCompress)(bytes, BROTLI) : promisify(gzip)(bytes);
}

export function compressor(coding: Coding): Transform {
  return coding === 'br' ? createBrotliCompress(BROTLI) : createGzip();
}
