import { OUTSIDE_LINK } from './allow-list.js';

/** What browsers let pass in a URL, and stricter readers of an EPUB do not. */
const LOOSE = /%(?![\da-f]{2})|[^\w\-.~:/?@!$&'()*+,;=%]/gi;

/** A link to another site in its strict form; undefined for any other reference, and for one that is not allowed. */
export function outsideUrl(reference: string): string | undefined {
  const url = URL.parse(reference.startsWith('//') ? `https:${reference}` : reference);
  if (!url || !OUTSIDE_LINK.test(url.protocol) || url.pathname === '') return undefined;
  if (!/^([\w.-]*|\[[\da-f:]+\])$/.test(url.hostname)) return undefined;
  const pathAt = url.host ? url.href.indexOf('/', url.protocol.length + 2) : 0;
  const hashAt = url.href.indexOf('#') - pathAt;
  const strict = (loose: string, at: number): string => (at === hashAt ? loose : encodeURIComponent(loose));
  return url.href.slice(0, pathAt) + url.href.slice(pathAt).replace(LOOSE, strict);
}

/** Whether it could name something in the library. */
export function isRelative(reference: string): boolean {
  return reference !== '' && !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(reference);
}
