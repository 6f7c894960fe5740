import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { isMissing } from '../errors.js';

/** Whether an absolute path is a folder or lies in it, going by the text alone. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A path with its symbolic links followed; undefined where there is no such file. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Whether following the links in a path leads out of a folder, which may itself be a link. */
export function leadsOutOf(folder: string, path: string): boolean {
  const real = realPath(path);
  return real !== undefined && !isWithin(folder, real) && !isWithin(realPath(folder) ?? folder, real);
}

/** A colon names a stream of another file, a last dot or space is dropped, and CON and its like are devices. */
const NOT_ON_WINDOWS = /[<>:"|?*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com[1-9]|lpt[1-9])(\/|$)/i;

/** Why a relative path cannot name a file within a folder, if it cannot. */
export function faultInPath(path: string): string | undefined {
  if (/[\p{Cc}\\]/u.test(path)) return 'it holds a control character or a backslash';
  if (/(^|\/)\.\.(\/|$)/.test(path)) return 'it climbs out with ".."';
  if (/(^|\/)\.?(\/|$)/.test(path)) return 'a name in it is empty or "."';
  if (process.platform === 'win32' && NOT_ON_WINDOWS.test(path)) return 'Windows allows no such name';
  if (path.length < 85) return undefined;
  const tooLong = Buffer.byteLength(path) > 2048 || path.split('/').some((name) => Buffer.byteLength(name) > 255);
  return tooLong ? 'it is too long for a file name' : undefined;
}
