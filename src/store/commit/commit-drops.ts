import { findUnlinked, updateAttachments } from './attachments.js';
import { placeDrops } from './books/place-drops.js';
import type { Commit } from './commit.js';
import type { DropUpdate } from './drop-update.js';
import { noteEmptied } from './problems/emptied-files.js';
import { scheduleOutputs } from './publish-outputs.js';
import { storeDrops } from './store-drops.js';
import { updateConflicts } from './update-conflicts.js';

/**
 * Takes in drops that were transformed and drops that are gone, with all that follows for other drops and for books.
 * It runs inside one transaction, and changes no file in the library.
 */
export function commitDrops(commit: Commit, updates: DropUpdate[], removals: string[]): void {
  const unlinked = findUnlinked(commit, updates);
  if (unlinked.length > 0) commitDrops(commit, [], unlinked);

  // 1. Store each drop's record. One that failed keeps its last good record, and its failure is stored beside that.
  noteEmptied(commit, updates, removals);
  const stored = storeDrops(commit, updates, removals);
  updateAttachments(commit, stored);

  // 2. List each drop's failure and warnings in the `problems` table.
  //    Decide which drops are fragments of others, and which are displaced by a later one with the same sort key or URI.
  const moved = updateConflicts(commit, stored);

  // 3. Note which files must enter or leave the library.
  scheduleOutputs(commit, moved, updates);

  // 4. Write the rows of the TOCs. Each gets a rank, and SQLite's index on the ranks is what orders a book.
  //    Where a key alone cannot give the rank, order/order-book.ts finds it before the transaction ends.
  placeDrops(commit, moved, stored);
}
