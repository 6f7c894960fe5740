import { posix } from 'node:path';
import { folderOf } from '../base/names.js';
import { documentUrl } from '../site/urls.js';
import type { Position } from '../store/queries/library-queries.js';

/** nginx takes 4,096 bytes of response headers by default, and a document's other headers stay under 1,000. */
const LONGEST = 3000;

/**
 * A chapter's `Link` header. Where it would be too long, its neighbours are given relative to `url`, the one that
 * was asked for, and a link that still has no room is left out.
 */
export function linkHeader({ book, previous, next }: Position, url: string, root: string): string {
  const up = `<${root}books/${encodeURIComponent(book)}/toc>; rel="up"`;
  const linksBy = (refer: (target: string) => string): string[] => [
    up,
    ...Object.entries({ prev: previous, next }).flatMap(([rel, neighbour]) =>
      neighbour ? `<${refer(documentUrl(root, neighbour.path))}>; rel="${rel}"` : [],
    ),
  ];
  const full = linksBy((target) => target).join(', ');
  if (full.length <= LONGEST) return full;
  return linksBy((target) => shortestReference(target, url)).reduce((header, link) => {
    const longer = header ? `${header}, ${link}` : link;
    return longer.length <= LONGEST ? longer : header;
  }, '');
}

function shortestReference(target: string, url: string): string {
  const folder = folderOf(url.replace(/\?.*/s, ''));
  // A client counts an empty segment as a folder, and `relative` does not.
  if (folder.includes('//')) return target;
  const encoded = folder.split('/').map((name) => encodeURIComponent(decodeURIComponent(name)));
  const relative = posix.relative(encoded.join('/'), target);
  return relative.length < target.length ? relative : target;
}
