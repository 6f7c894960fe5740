import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HttpError } from '../errors.js';

export interface Access {
  token: string;
  /** Even a write that comes straight from this machine needs the token. */
  strict: boolean;
  /** Reads need it too. */
  private: boolean;
}

const FORWARDING = /^(forwarded|via|x-forwarded-.*|x-real-ip)$/;
const CHALLENGES = ['Basic realm="Catchword", charset="UTF-8"', 'Bearer realm="Catchword"'];

export function guardAccess(app: FastifyInstance, access: Access): void {
  app.addHook('onRequest', (request, reply, done) => {
    const refusal = isWrite(request) ? checkWrite(request.headers, access) : checkRead(request, access);
    // A page's script asks for the token itself, and a Basic challenge would open the browser's own prompt over it.
    const challenges = request.headers['x-requested-with'] ? CHALLENGES.slice(1) : CHALLENGES;
    if (refusal?.statusCode === 401) reply.header('www-authenticate', challenges);
    done(refusal);
  });
}

export function isWrite({ method }: FastifyRequest): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

/** Whether a write that came as this request did would be let in. */
export function mayWrite(headers: IncomingHttpHeaders, access: Access): boolean {
  return checkWriter(headers, access) === undefined;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|.*\.localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(host);
}

export function hasToken({ authorization = '' }: IncomingHttpHeaders, { token }: Access): boolean {
  const [, scheme = '', value = ''] = /^(bearer|basic) +(.*)$/i.exec(authorization) ?? [];
  const given = /^basic/i.test(scheme)
    ? Buffer.from(value, 'base64')
        .toString()
        .replace(/^[^:]*:?/, '')
    : value;
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}

/** The host that the client asked for, also through a proxy. */
export function hostOf(headers: IncomingHttpHeaders): string {
  return (
    String(headers['x-forwarded-host'] ?? headers.host ?? '')
      .split(',')[0]
      ?.trim() ?? ''
  );
}

/** A supervisor's health check has no token, and without one it learns no more than the status code. */
function checkRead({ headers, routeOptions }: FastifyRequest, access: Access): HttpError | undefined {
  return access.private && routeOptions.url !== '/healthz' && !hasToken(headers, access) ? needsToken() : undefined;
}

function checkWrite(headers: IncomingHttpHeaders, access: Access): HttpError | undefined {
  if (isFromAnotherSite(headers)) return new HttpError(403, "a write from another site's page is refused");
  return checkWriter(headers, access);
}

function checkWriter(headers: IncomingHttpHeaders, access: Access): HttpError | undefined {
  if (hasToken(headers, access)) return undefined;
  if (access.strict || access.private || Object.keys(headers).some((name) => FORWARDING.test(name)))
    return needsToken();
  // Another site can point its own name at 127.0.0.1, and its pages then pass for ours in all but this.
  if (isLoopback((headers.host ?? 'localhost').replace(/:\d+$/, ''))) return undefined;
  return new HttpError(403, 'a write without the token must be addressed to localhost');
}

function isFromAnotherSite(headers: IncomingHttpHeaders): boolean {
  const { origin, 'sec-fetch-site': site = 'none' } = headers;
  if (site !== 'none' && site !== 'same-origin') return true;
  if (origin === undefined) return false;
  const url = URL.parse(origin);
  return (
    !url || ![headers.host, hostOf(headers)].some((host) => URL.parse(`${url.protocol}//${host}`)?.host === url.host)
  );
}

function needsToken(): HttpError {
  const where = 'it is CATCHWORD_TOKEN, or else in the file "token" in the data folder';
  return new HttpError(401, `this needs the token, as Bearer or as the Basic password; ${where}`);
}
