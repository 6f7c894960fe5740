import type { FastifyRequest } from 'fastify';
import { brandingOf, type Site, type SiteSettings } from '../site/site.js';
import { rootOf, serviceUrls } from '../site/urls.js';
import { hostOf, mayWrite } from './plugins/access.js';
import type { Service } from './service.js';

/** The site as whoever made this request sees it. */
export function requestSite({ headers }: FastifyRequest, { library, access, site }: Service): Site {
  const { baseUrl } = site;
  return {
    ...brandingOf(site),
    urls: serviceUrls(library, rootOf(baseUrl)),
    publicUrls: baseUrl === undefined ? undefined : serviceUrls(library, baseUrl),
    isLive: true,
    showsDesk: mayWrite(headers, access),
  };
}

/** The base URL, or else the address that the client asked for. It ends in a slash. */
export function publicAddress({ headers }: FastifyRequest, { baseUrl }: SiteSettings): string {
  const scheme = String(headers['x-forwarded-proto']).startsWith('https') ? 'https' : 'http';
  return baseUrl ?? `${URL.parse(`${scheme}://${hostOf(headers)}`)?.origin ?? ''}/`;
}
