import { hashOf } from '../base/hash.js';

/** What an export adds to a name, so a folder that ends so could meet a file. */
const ADDED_ENDING = /\.(html|json|xml|epub|txt|bin)$/i;
/** A file's name may have 255 bytes, and this leaves room for an ending. */
const MAX_BYTES = 200;

/**
 * A library path as the path of an exported file, before its ending. A single `~` marks what the export added, and
 * one of the path's own is doubled, so no two paths give one file.
 */
export function exportedPath(path: string): string {
  const names = path.split('/').map(exportedName);
  return names
    .map((name, index) => (index < names.length - 1 && ADDED_ENDING.test(name) ? `${name}~` : name))
    .join('/');
}

/** Fit for a name on a file system that ignores letter case. */
export function shortHash(text: string): string {
  return Buffer.from(hashOf(text), 'base64url').toString('hex', 0, 6);
}

/** Web servers hide a name that starts with a dot, or obey the file. */
function exportedName(name: string): string {
  const escaped = name.replaceAll('~', '~~').replace(/^\./, '~.');
  if (Buffer.byteLength(escaped) <= MAX_BYTES) return escaped;
  return `${[...escaped].slice(0, 40).join('')}~${shortHash(name)}${/\.\w{1,8}$/.exec(name)?.[0] ?? ''}`;
}
