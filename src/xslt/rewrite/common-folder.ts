import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { isWithin, realPath } from '../../base/fs/confine.js';

const HOME = /^([a-z]:)?[\\/](home|users)[\\/][^\\/]+$/i;

/**
 * The folder that holds all these modules, where a suite keeps its data files. Undefined for a home, root or
 * top-level folder, which holds far more than a suite.
 */
export function commonFolder([first, ...others]: string[]): string | undefined {
  if (first === undefined) return undefined;
  let folder = dirname(first);
  while (!others.every((module) => isWithin(folder, module)) && !isNearRoot(folder)) folder = dirname(folder);
  const homes = [homedir(), realPath(homedir()) ?? homedir()];
  const isWide = (path: string): boolean =>
    isNearRoot(path) || HOME.test(path) || homes.some((home) => isWithin(path, home));
  return isWide(folder) || isWide(realPath(folder) ?? folder) ? undefined : folder;
}

function isNearRoot(folder: string): boolean {
  return dirname(dirname(folder)) === dirname(folder);
}
