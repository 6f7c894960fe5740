import { isAbsolute, relative, sep } from 'node:path';

/** The path of `file` below `folder`, with forward slashes; undefined where it lies elsewhere. */
export function pathBelow(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  if (path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path)) return undefined;
  return path.replaceAll(sep, '/');
}

/** Resolves `.` and `..` from the root; undefined where the path climbs past it, or cannot be a file's. */
export function normalizePath(path: string): string | undefined {
  if (path.includes('\0')) return undefined;
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.pop() === undefined) return undefined;
    if (segment !== '..' && segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}
