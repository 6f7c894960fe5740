import type { FastifyInstance } from 'fastify';
import { bookIn, bookOfParent, parentPath } from '../../base/names.js';
import type { BookAliases } from '../../store/queries/book-aliases.js';
import { redirectToPage } from '../redirect-to-page.js';

type Values = Record<string, unknown>;

/** Has every route answer for a book at the URI that it had before an upgrade. The reader redirects. */
export function followAliases(app: FastifyInstance, aliases: BookAliases, root: string): void {
  const targetOf = (uri: unknown): string | undefined =>
    typeof uri === 'string' ? aliases.targetOf(bookIn(uri)) : undefined;
  app.addHook('preHandler', (request, reply, done) => {
    const [params, query] = [request.params as Values, request.query as Values];
    const route = request.routeOptions.url;
    const page = route === '/read/*' ? targetOf(params['*']) : undefined;
    if (page !== undefined) return void redirectToPage(reply, root, page);
    for (const [values, name] of [
      [params, 'uri'],
      [query, 'book'],
    ] as const) {
      const target = targetOf(values[name]);
      if (target !== undefined) values[name] = target;
    }
    const parent =
      route === '/documents/:path' && bookOfParent(String(params.path)) ? targetOf(params.path) : undefined;
    if (parent !== undefined) params.path = parentPath(parent);
    done();
  });
}
