// The URIs that a stylesheet sees. They share one origin, whose root is the library's, so that `/x` means the
// library whatever it is resolved against. Real files and built-ins are mapped under names that no library holds.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { encodePath } from '../base/names.js';
import { PACKAGE_ROOT } from '../base/package-root.js';

export const BUILT_IN = 'catchword:';
export const BUILT_IN_FOLDER: string = join(PACKAGE_ROOT, 'stylesheets');

const ORIGIN = 'catchword://run';
const FILES = '/.files';
const BUILT_INS = '/.built-in/';

export type Location = { library: string } | { file: string } | { elsewhere: string };

export function libraryUri(path: string): string {
  return `${ORIGIN}/${encodePath(path)}`;
}

/** `name` is an absolute path, or a built-in's name. */
export function fileUri(name: string): string {
  if (name.startsWith(BUILT_IN)) return ORIGIN + BUILT_INS + encodePath(name.slice(BUILT_IN.length));
  return ORIGIN + FILES + pathToFileURL(name).pathname;
}

/** The real file behind an absolute path or a built-in's name. */
export function fileOf(name: string): string {
  return name.startsWith(BUILT_IN) ? join(BUILT_IN_FOLDER, name.slice(BUILT_IN.length)) : name;
}

/** A library path is decoded and not yet checked: it may hold `..`. */
export function locateUri(url: URL): Location {
  const { protocol, host, pathname } = url;
  if (protocol === 'file:' && host === '') return fileAt(pathname);
  if (`${protocol}//${host}` !== ORIGIN) return { elsewhere: url.href };
  if (pathname.startsWith(`${FILES}/`)) return fileAt(pathname.slice(FILES.length));
  if (pathname.startsWith(BUILT_INS)) return { file: fileOf(BUILT_IN + decodePath(pathname.slice(BUILT_INS.length))) };
  return { library: decodePath(pathname.slice(1)) };
}

/** Undoes percent-escapes, and leaves a `%` that starts none. */
export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Puts the paths that the user knows in place of these URIs. */
export function withPlainPaths(message: string): string {
  return message.replace(/catchword:\/\/run(\/\.files|\/\.built-in\/)?([^\s'"]*)/g, (_, below, path) =>
    below === BUILT_INS ? BUILT_IN + decodePath(path) : decodePath(path),
  );
}

function fileAt(pathname: string): Location {
  const url = `file://${encodePath(decodePath(pathname)).replaceAll('%3A', ':')}`;
  return pathname.includes('%00') ? { elsewhere: url } : { file: fileURLToPath(url) };
}
