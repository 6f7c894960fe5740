import { isUpgradeEnding } from '../catalog/tables/former-books.js';
import { aliasMovedBooks, findMovedBooks } from '../store/commit/books/moved-books.js';
import { makeChange } from './commit/make-change.js';
import type { PipelineContext } from './context.js';
import type { Stages } from './stages.js';

/** Once an upgrade has transformed every drop again, settles what became of the books whose URIs it changed. */
export async function finishUpgrade({ store: { catalog } }: PipelineContext, stages: Stages): Promise<void> {
  const { queue, parents } = stages;
  if (queue.size > 0 || parents.firstPass || !isUpgradeEnding(catalog)) return;
  // An edit that was made while Catchword was stopped is only in the file so far.
  for (const book of new Set([...findMovedBooks(catalog)].flat(2))) await parents.syncParent(book);
  await makeChange(stages, aliasMovedBooks);
}
