import { folderOf } from '../../base/names.js';
import { ProblemError } from '../../base/problem.js';
import type { RunRequest } from '../stylesheet.js';
import { locateUri, withPlainPaths } from '../uris.js';
import { normalizePath, pathBelow } from './paths.js';

/** The library path that a decoded `href` names, seen from the library path `base`. */
export function resolveOutputHref(href: string, base: string, request: RunRequest): string {
  const path = /^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)
    ? absolutePath(href, request)
    : normalizePath(href.startsWith('/') ? href : `${folderOf(base)}/${href}`);
  const place = { file: request.file };
  if (path === undefined) {
    const message = `cannot write ${withPlainPaths(href)}, which is outside the library; use a path below it, such as /book/page.html`;
    throw new ProblemError('outside-library', message, place);
  }
  if (path === '' || /(^|\/)\.{0,2}$/.test(href)) {
    throw new ProblemError('transform-error', `cannot write "${href}", which names no file; add a file name`, place);
  }
  return path;
}

function absolutePath(href: string, { files }: RunRequest): string | undefined {
  // A URL's parser would silently drop an extra `..`.
  if (href.includes('/../') || !URL.canParse(href)) return undefined;
  const location = locateUri(new URL(href.replace(/[%#?]/g, encodeURIComponent)));
  if ('elsewhere' in location) return undefined;
  if ('library' in location) return normalizePath(location.library);
  // A name made from the source's own URI means the same place in the library.
  const inInbox = href.startsWith('file:') ? undefined : pathBelow(files.roots.inbox, location.file);
  return pathBelow(files.roots.library, location.file) ?? inInbox;
}
