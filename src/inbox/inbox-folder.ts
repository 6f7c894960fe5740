import { lstatSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin, realPath } from '../base/fs/confine.js';

/** A path with its links followed, as far as it exists. */
export function followLinks(path: string): string {
  return realPath(path) ?? (dirname(path) === path ? path : join(followLinks(dirname(path)), basename(path)));
}

/** Where a path leads at present. One that cannot be followed is left as it is, and fails when it is read. */
export function presentTarget(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return path;
  }
}

/** Whether a path is missing because a link on the way to it has no target. */
export function isDangling(path: string): boolean {
  if (realPath(path) !== undefined || dirname(path) === path) return false;
  return isDangling(dirname(path)) || lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Why the inbox must not be read where it leads at present: Catchword's own output would be read again for ever. */
export function faultInInbox({
  inbox,
  data,
  library,
}: Record<'inbox' | 'data' | 'library', string>): string | undefined {
  const target = presentTarget(inbox);
  const overlaps = isWithin(target, library) || isWithin(library, target);
  const other = overlaps ? 'the library' : isWithin(target, data) ? 'the data folder' : undefined;
  return other && `the inbox leads to ${target}, which overlaps ${other}, so it is not read; point the link elsewhere`;
}
