import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { WriteOptions } from '../../catalog/catalog.js';
import type { Store } from '../store.js';
import { reportLeftBehind } from './books/moved-books.js';
import { refreshBooks } from './books/refresh-books.js';
import { logChanges } from './changes/log-changes.js';
import { Commit } from './commit.js';
import { reportBookClashes } from './problems/book-clashes.js';

/**
 * Runs `work` as one transaction and brings the books that it touched up to date.
 * Files are not changed here: the commit says which are pending, and `applyPending` follows.
 */
export async function transact(
  store: Store,
  work: (commit: Commit) => void,
  options: WriteOptions = { durable: true },
): Promise<Commit> {
  const commit = new Commit(store);
  await store.catalog.write(() => {
    work(commit);
    refreshBooks(commit);
    logChanges(commit);
    reportBookClashes(commit);
    reportLeftBehind(commit);
  }, options);
  for (const staged of commit.garbage) rmSync(join(store.data, staged), { recursive: true, force: true });
  return commit;
}
