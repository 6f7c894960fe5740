import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { didYouMean, nearMatch } from '../../base/text/near-match.js';
import { isWrite } from './access.js';

/** These two keep the header under 1,000 bytes. */
const MOST_NAMES = 8;
const LONGEST_NAME_BYTES = 32;

/** Names the query parameters that a write ignores, since `?books=x` for `?book=x` rebuilds every book. */
export function reportUnknownParameters(app: FastifyInstance, log: Logger): void {
  app.addHook('onRequest', (request, reply, done) => {
    if (!isWrite(request) || request.is404) return done();
    const { schema, url } = request.routeOptions;
    const known = Object.keys((schema?.querystring as { properties?: object } | undefined)?.properties ?? {});
    const unknown = Object.keys(request.query ?? {})
      .filter((name) => !known.includes(name))
      .slice(0, MOST_NAMES)
      .map((name) => Buffer.from(name).toString('utf8', 0, LONGEST_NAME_BYTES));
    if (unknown.length > 0) reply.header('catchword-ignored-parameters', unknown.map(encodeURIComponent).join(', '));
    for (const name of unknown) {
      const hint = didYouMean(nearMatch(name, known));
      log.warn('%s %s ignores the unknown query parameter "%s"%s', request.method, url, name, hint);
    }
    done();
  });
}
