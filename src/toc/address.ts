import { unescape as decode } from 'node:querystring';
import type { TocEntry } from './write-entry.js';

/** A place in the library. */
export interface Address {
  path: string;
  fragment?: string;
}

/** Where an entry leads. A part with no document leads nowhere. */
export function addressOf({ href }: Pick<TocEntry, 'href'>): Address | undefined {
  if (href === undefined) return undefined;
  const hash = href.indexOf('#');
  const path = href.slice('/documents/'.length, hash < 0 ? undefined : hash);
  return {
    path: path.includes('%') ? decode(path) : path,
    fragment: hash < 0 ? undefined : decode(href.slice(hash + 1)),
  };
}

/** The end of a URL. */
export function hashFor(fragment: string | undefined): string {
  return fragment ? `#${encodeURIComponent(fragment)}` : '';
}
