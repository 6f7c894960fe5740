import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, Server, ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';

interface Answer {
  headers: OutgoingHttpHeaders;
  body: Buffer;
  holds(): boolean;
}

type Exchange = [IncomingMessage, ServerResponse];

/**
 * Serves a cached response to the same request while it is valid, ahead of the router and its hooks, which cost as much
 * as
 * sending a TOC does. No access is checked here, so it is only for what anyone may read.
 */
export class ResponseCache {
  readonly #answers = new LRUCache<string, Answer>({
    maxSize: 32 * MEGABYTE,
    sizeCalculation: ({ body }, key) => body.length + key.length + 1000,
  });
  readonly #offers = new WeakMap<FastifyRequest, Answer['holds']>();
  /** The requests of one turn of the event loop share one validity check, made after the last has arrived. */
  readonly #waiting = new Map<Answer, Exchange[]>();

  /** Puts the cache in front of the server's own handler. */
  open(server: Server): void {
    const [route] = server.listeners('request') as [RequestListener];
    server.off('request', route).on('request', (request, response) => {
      const answer = this.#answers.get(keyOf(request, request.url));
      if (!answer) return route(request, response);
      if (!this.#waiting.has(answer)) {
        this.#waiting.set(answer, []);
        setImmediate(() => this.#repeat(answer, route));
      }
      this.#waiting.get(answer)?.push([request, response]);
    });
  }

  /** Called by a route to mark its response to this request as cacheable. */
  offer(request: FastifyRequest, holds: Answer['holds']): void {
    this.#offers.set(request, holds);
  }

  /** Stores a response that was marked as cacheable, in the form in which it is sent. */
  keep(request: FastifyRequest, reply: FastifyReply, body: unknown): void {
    const holds = this.#offers.get(request);
    const key = keyOf(request.raw, request.originalUrl);
    if (!holds || !key || reply.statusCode !== 200 || !Buffer.isBuffer(body)) return;
    const headers = { ...reply.getHeaders(), 'content-length': body.length } as OutgoingHttpHeaders;
    this.#answers.set(key, { headers, body, holds });
  }

  #repeat(answer: Answer, route: RequestListener): void {
    const exchanges = this.#waiting.get(answer) ?? [];
    this.#waiting.delete(answer);
    const holds = stillHolds(answer);
    for (const [request, response] of exchanges) {
      if (holds) response.writeHead(200, answer.headers).end(answer.body);
      else route(request, response);
    }
  }
}

function stillHolds(answer: Answer): boolean {
  try {
    return answer.holds();
  } catch {
    // The route will hit the same error, and report it.
    return false;
  }
}

/** The cache key: all that a response varies by. '' for a request that must go through the router. */
function keyOf({ method, headers }: IncomingMessage, url: string | undefined): string {
  if (method !== 'GET' || 'if-none-match' in headers || 'if-match' in headers) return '';
  return `${url}\n${headers.accept}\n${headers['accept-encoding']}`;
}
