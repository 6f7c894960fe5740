import type { Commit } from './commit.js';
import { placeDrops } from './place-drops.js';
import { publishOutputs } from './publish-outputs.js';
import { type DropUpdate, storeDrops } from './store-drops.js';
import { updateConflicts } from './update-conflicts.js';

/** Takes in drops that were read and drops that are gone, with all that follows for other drops and for books. */
export function commitDrops(commit: Commit, updates: DropUpdate[], removals: string[]): void {
  const stored = storeDrops(commit, updates, removals);
  const moved = updateConflicts(commit, stored);
  publishOutputs(commit, moved, updates);
  placeDrops(commit, moved, stored);
}
