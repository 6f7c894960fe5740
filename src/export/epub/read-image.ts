import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { rootElementOf } from '../root-element.js';

export interface Image {
  type: string;
  extension: string;
  bytes: Buffer;
}

/** The kinds that every reading system must show, by their first bytes: a file's name may say otherwise. */
const RASTERS = [
  { signature: '89504e470d0a1a0a', type: 'image/png', extension: 'png' },
  { signature: 'ffd8ff', type: 'image/jpeg', extension: 'jpg' },
  { signature: '47494638', type: 'image/gif', extension: 'gif' },
];

const SVG_ROOT = /^<([\w.-]+:)?svg\s[^>]*http:\/\/www\.w3\.org\/2000\/svg/;
/** Script, or what could turn into it, and any reference to a file that would not be in the book. */
const NOT_SELF_CONTAINED =
  /<([^\s<>:]+:)?(script|foreignObject|set|animate)[\s/>]|\son[a-z]+\s*=|href\s*=\s*["'](?!#|data:image\/(png|jpeg|gif))|url\((?!\s*["']?(#|data:))|@import/i;

/** An image that can go into an EPUB as it is. */
export async function readImage(library: LibraryQueries, path: string): Promise<Image | undefined> {
  const size = library.locate(path)?.size;
  const bytes = size && size <= DEFAULT_LIMITS.bytes ? library.read(path) : undefined;
  if (!bytes) return undefined;
  const raster = RASTERS.find(({ signature }) => bytes.toString('hex', 0, 8).startsWith(signature));
  if (raster) return { ...raster, bytes };

  // Without its DOCTYPE, which an EPUB may not have.
  const pieces: Uint8Array[] = [];
  for await (const piece of rootElementOf(library, { path })) pieces.push(piece);
  const root = Buffer.concat(pieces);
  const text = root.toString();
  if (!SVG_ROOT.test(text) || NOT_SELF_CONTAINED.test(text)) return undefined;
  return { type: 'image/svg+xml', extension: 'svg', bytes: root };
}
