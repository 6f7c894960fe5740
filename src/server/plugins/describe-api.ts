import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { VERSION } from '../../base/package-root.js';
import type { App } from '../service.js';

const PAGE_POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

/** Serves the OpenAPI document and its page, made from the schemas of the routes that are added after this. */
export async function describeApi(app: App, root: string): Promise<void> {
  const prefix = root.slice(0, -1);
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Catchword',
        version: VERSION,
        description: 'Books and their tables of contents, kept right while chapters arrive one file at a time.',
      },
      ...(prefix && { servers: [{ url: prefix }] }),
      tags: [
        { name: 'Books', description: 'Reads have strong ETags, and are compressed for clients that ask.' },
        { name: 'Inbox', description: 'Drops over HTTP.' },
        { name: 'Operations', description: 'What the service is doing, and how to make it do more.' },
      ],
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer' },
          basic: { type: 'http', scheme: 'basic', description: 'Any name, and the token as the password.' },
        },
      },
    },
    refResolver: { buildLocalReference: (schema) => String(schema.$id) },
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    indexPrefix: prefix,
    theme: { title: 'Catchword API' },
    uiConfig: { layout: 'BaseLayout' },
    uiHooks: {
      onRequest: (_request, reply, done) => {
        reply.header('content-security-policy', PAGE_POLICY);
        done();
      },
    },
  });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}
