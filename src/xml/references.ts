import { posix } from 'node:path';

/** The normalized path that a URI reference means. Undefined, as the result or the base, means a remote URL. */
export function resolveReference(reference: string, base: string | undefined): string | undefined {
  if (base === undefined || /^([a-z][a-z0-9+.-]*:|\/\/)/i.test(reference)) return undefined;
  if (reference === '') return base;
  const path = unescapePath(reference).replaceAll('\\', '/');
  return posix.normalize(path.startsWith('/') ? path : folderPrefixOf(base) + path);
}

/** The reference that leads from `base` to `path`. */
export function referenceTo(path: string, base: string): string {
  const from = stepsOf(folderPrefixOf(base));
  const to = stepsOf(folderPrefixOf(path));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const steps = [...from.slice(shared).fill('..'), ...to.slice(shared), path.slice(folderPrefixOf(path).length)];
  return steps.join('/').replace(/[ "#%:<>?[\]^`{|}]/g, encodeURIComponent) || './';
}

/** With its closing slash; '' at the top. */
export function folderPrefixOf(path: string): string {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  return folder === './' ? '' : folder;
}

function stepsOf(folder: string): string[] {
  return folder.split('/').filter(Boolean);
}

/** People write "100% cotton.xml" as often as they escape it. */
function unescapePath(reference: string): string {
  try {
    const path = decodeURIComponent(reference);
    return /[\p{Cc}\uFFFE\uFFFF]/u.test(path) ? reference : path;
  } catch {
    return reference;
  }
}
