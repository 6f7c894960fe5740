import type { FastifyInstance } from 'fastify';
import { bookIn, bookOfParent, parentPath } from '../../base/names.js';
import type { ChangeQueries } from '../../store/queries/change-queries.js';
import { HttpError } from '../errors.js';

/** Gives the 404 of a chapter or book that has moved the member `movedTo`: its URI now. */
export function nameMoves(app: FastifyInstance, changes: ChangeQueries): void {
  const documentAt = (uri: string): string | undefined => {
    const path = uri.normalize('NFC').replace(/^\//, '');
    const book = bookOfParent(path);
    const target = changes.movedTo(book ?? path);
    return target && `/${book === undefined ? target : parentPath(target)}`;
  };
  app.addHook('onError', (request, _reply, error, done) => {
    if (error instanceof HttpError && error.statusCode === 404) {
      const { path, uri } = request.params as Record<string, string | undefined>;
      const book = uri ?? (request.query as Record<string, unknown>).book;
      if (request.routeOptions.url === '/documents/:path') error.members.movedTo = documentAt(path ?? '');
      else if (typeof book === 'string') error.members.movedTo = changes.movedTo(bookIn(book));
    }
    done();
  });
}
