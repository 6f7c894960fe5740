import { posix } from 'node:path';
import { faultInPath } from '../../base/fs/confine.js';
import { TEMP_PREFIX } from '../../base/fs/files.js';
import { PARENT_NAME } from '../../base/names.js';
import { ProblemError } from '../../base/problem.js';

/** The library path at which `file` may publish under this URI. Throws where it may not. */
export function outputPath(uri: string, file: string): string {
  const path = toLibraryPath(uri);
  const refuse = (code: string, reason: string): ProblemError =>
    new ProblemError(code, `cannot publish at "${uri}", because ${reason}; choose another URI`, { file });
  if (/^\.\.(\/|$)|^[a-z][a-z\d+.-]*:\//i.test(path)) throw refuse('outside-library', 'that is outside the library');
  const fault = faultInPath(path);
  if (fault) throw refuse('bad-uri', fault);
  const isReserved = (name: string): boolean =>
    name === PARENT_NAME || name.startsWith(`${PARENT_NAME}.`) || name.startsWith(TEMP_PREFIX);
  const reserved = path.toLowerCase().split('/').find(isReserved);
  if (reserved) throw refuse('reserved-name', `the name ${reserved} is Catchword's own`);
  return path;
}

export function toLibraryPath(uri: string): string {
  return posix.normalize(uri.trim().normalize('NFC').replace(/^\/+/, ''));
}
