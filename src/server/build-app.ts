import Fastify from 'fastify';
import { rootOf } from '../site/urls.js';
import { answerError, HttpError } from './errors.js';
import { guardAccess } from './plugins/access.js';
import { describeApi } from './plugins/describe-api.js';
import { followAliases } from './plugins/follow-aliases.js';
import { nameMoves } from './plugins/name-moves.js';
import { represent } from './plugins/represent.js';
import { takeAnyBody } from './plugins/request-bodies.js';
import { rewriteUrl, withoutRoot } from './plugins/rewrite-url.js';
import { reportUnknownParameters } from './plugins/unknown-parameters.js';
import { bookRoutes } from './routes/books.js';
import { changeRoutes } from './routes/changes.js';
import { documentRoutes } from './routes/documents.js';
import { epubRoutes } from './routes/epub.js';
import { eventRoutes } from './routes/events.js';
import { feedRoutes } from './routes/feeds.js';
import { inboxRoutes } from './routes/inbox.js';
import { metricRoutes } from './routes/metrics.js';
import { operationRoutes } from './routes/operations.js';
import { readerRoutes } from './routes/reader.js';
import { searchRoutes } from './routes/search.js';
import { tocRoutes } from './routes/toc.js';
import type { App, Service } from './service.js';

/** Any answer may hold what was dropped, so by default none can run script or act in this origin. */
const INERT = "sandbox; default-src 'none'";
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'];

/** The HTTP service, not yet listening. */
export async function buildApp(service: Service): Promise<App> {
  const { log } = service.pipeline.context;
  const root = rootOf(service.site.baseUrl);
  const isRoute = (url: string): boolean => METHODS.some((method) => app.findRoute({ method, url }));
  const app: App = Fastify({
    rewriteUrl: ({ url = '/' }) => rewriteUrl(withoutRoot(url, root, isRoute)),
    routerOptions: { maxParamLength: 16_384 },
    requestTimeout: 600_000,
    forceCloseConnections: true,
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => answerError(error, request, reply, log),
  }).withTypeProvider();

  app.setErrorHandler((error, request, reply) => answerError(error, request, reply, log));
  app.setNotFoundHandler(({ method, url, originalUrl }, reply) => {
    const path = originalUrl.split('?')[0];
    const allowed = METHODS.filter((other) => app.findRoute({ method: other, url })).join(', ');
    if (!allowed) throw new HttpError(404, `there is no route ${method} ${path}; ${root}docs lists them`);
    reply.header('allow', allowed);
    throw new HttpError(405, `${path} does not take ${method}; it takes ${allowed}`);
  });
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('content-security-policy', INERT).header('x-content-type-options', 'nosniff');
    done();
  });
  guardAccess(app, service.access);
  reportUnknownParameters(app, log);
  takeAnyBody(app);
  followAliases(app, service.aliases, root);
  nameMoves(app, service.changes);
  app.addHook('onSend', represent);

  await describeApi(app, root);
  for (const routes of [
    bookRoutes,
    tocRoutes,
    epubRoutes,
    documentRoutes,
    searchRoutes,
    feedRoutes,
    changeRoutes,
    inboxRoutes,
    operationRoutes,
    eventRoutes,
    metricRoutes,
    readerRoutes,
  ]) {
    routes(app, service);
  }
  return app;
}
