import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { isMissing } from '../../base/errors.js';
import { faultInPath, leadsOutOf } from '../../base/fs/confine.js';
import { stampOf } from '../../base/fs/stamp.js';
import { hashOf } from '../../base/hash.js';
import { findDocument, findPending } from '../../catalog/tables/documents.js';
import type { Store } from '../store.js';

/** A file is replaced by a rename, so one that is open stays as it was. Whoever gets this closes `descriptor`. */
export interface OpenDocument {
  descriptor: number;
  /** Where it is on disk. One that was still staged may be at its place in the library a moment later. */
  locations: string[];
  size: number;
  stamp: string;
  /** Changes with its content. */
  hash: string;
}

/** A document as of the last commit, or a file that someone else put in the library. */
export function openDocument({ catalog, library, data }: Store, path: string): OpenDocument | undefined {
  if (faultInPath(path)) return undefined;
  const [document, pending] = catalog.read(() => [findDocument(catalog, path), findPending(catalog, path)] as const);
  if (pending?.staged === null || (!document && /(^|\/)\./.test(path))) return undefined;
  const published = join(library, path);
  const staged = pending && tryToOpen(join(data, pending.staged));
  const descriptor = staged ?? (leadsOutOf(library, published) ? undefined : tryToOpen(published));
  if (descriptor === undefined) return undefined;
  const stats = fstatSync(descriptor);
  const stamp = stampOf(stats);
  const locations = pending && staged !== undefined ? [join(data, pending.staged), published] : [published];
  // A file that was changed behind Catchword's back does not have the catalog's hash until a sweep has mended it.
  const isAsWritten = document && (pending || (document.stamp ?? stamp) === stamp);
  const hash = isAsWritten ? document.hash : hashOf(stamp);
  if (stats.isFile()) return { descriptor, locations, size: stats.size, stamp, hash };
  closeSync(descriptor);
  return undefined;
}

function tryToOpen(path: string): number | undefined {
  try {
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}
