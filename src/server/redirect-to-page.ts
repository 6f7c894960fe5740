import type { FastifyReply } from 'fastify';
import { readUrl } from '../site/urls.js';

/** Keeps the query. The old address may be a page's again one day, so the redirect is not a permanent one. */
export function redirectToPage(reply: FastifyReply, root: string, path: string): FastifyReply {
  return reply.redirect(readUrl(root, path) + (/\?.*/s.exec(reply.request.url)?.[0] ?? ''));
}
