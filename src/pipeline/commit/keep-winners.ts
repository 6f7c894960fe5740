import { join } from 'node:path';
import { mtimeIn, stampAt } from '../../base/fs/stamp.js';
import { parentPath } from '../../base/names.js';
import { findBookRow } from '../../catalog/tables/books.js';
import type { Commit } from '../../store/commit/commit.js';
import type { DropUpdate } from '../../store/commit/drop-update.js';

/** In microseconds, and more than lies between the events of one sweep. */
const SETBACK = 1_000_000;

/**
 * A lost catalog takes the order of arrival with it, but the library still shows who won. So a drop that is older
 * than a `source.xml` which the catalog has yet to take in, and is not published, counts as earlier than those that are.
 */
export function keepWinners(commit: Commit, updates: DropUpdate[]): DropUpdate[] {
  const times = new Map<string, number>();
  const inheritedAt = (book: string): number => {
    const time = times.get(book) ?? timeOfUnknownParent(commit, book);
    times.set(book, time);
    return time;
  };
  const hadLost = ({ file, stamp, success, arrives }: DropUpdate): boolean =>
    !!success?.record.contributions.some(({ book }) => mtimeIn(stamp) <= inheritedAt(book)) &&
    success.locations.some((one) => 'staged' in one) &&
    !arrives &&
    !commit.row(file);
  return updates.map((update) => (hadLost(update) ? { ...update, seen: update.seen - SETBACK } : update));
}

/** NaN where the book's parent is known, or is not there. */
function timeOfUnknownParent({ catalog, store }: Commit, book: string): number {
  if (findBookRow(catalog, book)?.writtenHash) return Number.NaN;
  return mtimeIn(stampAt(join(store.library, parentPath(book))));
}
