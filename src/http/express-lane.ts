import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, Server, ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../base/limits.js';

interface Answer {
  headers: OutgoingHttpHeaders;
  body: Buffer;
  holds(): boolean;
}

/**
 * Repeats an answer to the same request while it still holds, ahead of the router and its hooks, which cost as much as
 * sending a TOC does. No access is checked here, so it is only for what anyone may read.
 */
export class ExpressLane {
  readonly #answers = new LRUCache<string, Answer>({
    maxSize: 32 * MEGABYTE,
    sizeCalculation: ({ body }, key) => body.length + key.length + 1000,
  });
  readonly #offers = new WeakMap<FastifyRequest, Answer['holds']>();

  /** Puts the lane in front of the server's own handler. */
  open(server: Server): void {
    const [route] = server.listeners('request') as [RequestListener];
    server.off('request', route).on('request', (request, response) => {
      if (!this.#repeat(request, response)) route(request, response);
    });
  }

  /** A route's word that its answer to this request may be repeated. */
  offer(request: FastifyRequest, holds: Answer['holds']): void {
    this.#offers.set(request, holds);
  }

  /** Takes an answer that was offered, in the form in which it is sent. */
  keep(request: FastifyRequest, reply: FastifyReply, body: unknown): void {
    const holds = this.#offers.get(request);
    const key = keyOf(request.raw, request.originalUrl);
    if (!holds || !key || reply.statusCode !== 200 || !Buffer.isBuffer(body)) return;
    const headers = { ...reply.getHeaders(), 'content-length': body.length } as OutgoingHttpHeaders;
    this.#answers.set(key, { headers, body, holds });
  }

  #repeat(request: IncomingMessage, response: ServerResponse): boolean {
    const answer = this.#answers.get(keyOf(request, request.url));
    try {
      if (!answer?.holds()) return false;
    } catch {
      // The route will meet the same fault, and explain it.
      return false;
    }
    response.writeHead(200, answer.headers).end(answer.body);
    return true;
  }
}

/** All that an answer varies by; '' for a request that must take the long way. */
function keyOf({ method, headers }: IncomingMessage, url: string | undefined): string {
  if (method !== 'GET' || headers['if-none-match'] !== undefined) return '';
  return `${url}\n${headers.accept}\n${headers['accept-encoding']}`;
}
