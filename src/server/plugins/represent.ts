import { pipeline, Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hashOf } from '../../base/hash.js';
import { HttpError } from '../errors.js';
import { isWrite } from './access.js';
import type { ByteRange } from './byte-range.js';
import { type Coding, chooseCoding, compress, compressor } from './compress.js';

interface Forms {
  hash: string;
  compressed: Partial<Record<Coding, Promise<Buffer>>>;
}

/** What a `Range` header selects of a file of `size` bytes. */
interface Part {
  range: ByteRange | 'unsatisfiable';
  size: number;
}

const SMALLEST_COMPRESSED = 200;
/** A stream may hold a state of the catalog open, so a client that stops reading it is cut off. */
const STALL_MS = 60_000;

/** A route that keeps its Buffer thereby keeps its hash and its compressed forms. */
const forms = new WeakMap<Buffer, Forms>();
const parts = new WeakMap<FastifyReply, Part>();

/**
 * The last step of every read: a strong ETag, a 304 where the client has it, a 412 where it expects another, and
 * compression.
 * A route that sends a stream names its content with `tagContent` first.
 */
export function represent(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: Error | null, payload?: unknown) => void,
): void {
  const body = typeof payload === 'string' ? Buffer.from(payload) : payload;
  if (reply.statusCode !== 200 || isWrite(request)) done(null, payload);
  else if (body instanceof Readable) done(null, representStream(request, reply, body));
  else if (!Buffer.isBuffer(body)) done(null, payload);
  else {
    const known = forms.get(body) ?? { hash: hashOf(body), compressed: {} };
    forms.set(body, known);
    checkIsExpected(request, known.hash, body);
    const coding = body.length < SMALLEST_COMPRESSED ? undefined : chooseCoding(request, reply);
    if (label(request, reply, known.hash, coding)) done(null, noBody(request));
    else if (!coding) done(null, body);
    else {
      known.compressed[coding] ??= compress(body, coding);
      known.compressed[coding].then((bytes) => done(null, bytes), done);
    }
  }
}

/** Names the content of a stream that is about to be sent. */
export function tagContent(reply: FastifyReply, hash: string): FastifyReply {
  return reply.header('etag', hash);
}

/** Says that the stream about to be sent is a part of its content. Conditions still come first, so it may get a 304. */
export function markPart(reply: FastifyReply, part: Part): void {
  parts.set(reply, part);
}

/** The hashes in an `If-Match` or `If-None-Match` header, whichever coding each tag was given for. */
export function hashesIn(header: string, strongOnly = false): string[] {
  if (header.trim() === '*') return ['*'];
  const tags = [...header.matchAll(/(W\/)?"([^".]*)[^"]*"/g)];
  return tags.filter(([, weak]) => !(weak && strongOnly)).map(([, , hash]) => hash as string);
}

function representStream(request: FastifyRequest, reply: FastifyReply, body: Readable): Readable | null {
  const hash = reply.getHeader('etag');
  if (typeof hash !== 'string' || hash.includes('"')) return body;
  checkIsExpected(request, hash, body);
  const part = parts.get(reply);
  // This is asked for a part too, which has the same `Vary` as the whole.
  const accepted = chooseCoding(request, reply);
  const coding = part ? undefined : accepted;
  if (label(request, reply, hash, coding)) {
    body.destroy();
    return noBody(request);
  }
  if (part) labelPart(reply, part, body);
  if (request.method === 'HEAD') {
    body.destroy();
    if (coding) reply.removeHeader('content-length');
    return Readable.from([]);
  }
  reply.raw.setTimeout(STALL_MS, () => reply.raw.destroy());
  if (!coding) return body;
  reply.removeHeader('content-length');
  // Fastify meets any error on the stream that it is given.
  return pipeline(body, compressor(coding), () => {});
}

function labelPart(reply: FastifyReply, { range, size }: Part, body: Readable): void {
  if (range === 'unsatisfiable') {
    body.destroy();
    reply.header('content-range', `bytes */${size}`);
    throw new HttpError(416, `it has ${size} bytes, and Range names none of them`);
  }
  const { start, end } = range;
  reply.code(206).headers({ 'content-range': `bytes ${start}-${end}/${size}`, 'content-length': end - start + 1 });
}

function checkIsExpected({ headers }: FastifyRequest, hash: string, body: Buffer | Readable): void {
  const expected = headers['if-match'];
  if (expected === undefined || hashesIn(expected, true).some((each) => each === '*' || each === hash)) return;
  if (body instanceof Readable) body.destroy();
  throw new HttpError(412, 'it is not the version that If-Match names');
}

/** Fastify's own step for HEAD fails on null, and gives an empty string a length. */
function noBody({ method }: FastifyRequest): Readable | null {
  return method === 'HEAD' ? Readable.from([]) : null;
}

/** Sets the headers that say which form this is. Says whether the client has it already. */
function label(request: FastifyRequest, reply: FastifyReply, hash: string, coding: Coding | undefined): boolean {
  const tag = coding ? `"${hash}.${coding}"` : `"${hash}"`;
  reply.header('etag', tag);
  if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-cache');
  const held = request.headers['if-none-match'];
  // A cache applies a 304 only to the form that has this very tag, so the tag of another coding does not count.
  if (held === '*' || held?.includes(tag)) {
    reply.code(304).removeHeader('content-type').removeHeader('content-length');
    return true;
  }
  if (coding) reply.header('content-encoding', coding);
  return false;
}
