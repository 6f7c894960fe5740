import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tryToHashFile } from '../../base/hash.js';
import { DAY_MS } from '../../base/time.js';
import { findDocument } from '../../catalog/tables/documents.js';
import { replacedAt, retiredAt } from '../../catalog/tables/history.js';
import { nestedForeignIn } from '../../catalog/tables/nested-foreign.js';
import { namesFromDrops } from '../../catalog/tables/toc-rows.js';
import { isWantedByDisplaced } from '../../catalog/tables/unique-keys.js';
import { divisionsOf, nameOfEntry } from '../../toc/entry.js';
import type { IsAccounted } from '../../toc/foreign-entries.js';
import { uniqueKeyOfPath } from '../../toc/resolve-conflicts.js';
import type { Store } from '../store.js';

/**
 * Tells which entries of a book's `source.xml` are Catchword's own, or once were. One that left long ago is a person's
 * where someone else's document stands behind it. In a file that `isBehind` the catalog, it never is.
 */
export function accountedEntries(store: Store, book: string, isBehind: boolean): IsAccounted {
  const { catalog } = store;
  const names = namesFromDrops(catalog, book);
  for (const { entry } of nestedForeignIn(catalog, book))
    for (const one of divisionsOf(entry)) names.delete(nameOfEntry(one));
  return (name) => {
    if (names.has(name) || isWantedByDisplaced(catalog, uniqueKeyOfPath(name.slice(1)))) return true;
    const time = retiredAt(catalog, book, name);
    if (time === undefined) return false;
    return isBehind || time > Date.now() - DAY_MS || (name.startsWith('/') && !isForeignFile(store, name.slice(1)));
  };
}

function isForeignFile({ catalog, library }: Store, path: string): boolean {
  if (findDocument(catalog, path) || !existsSync(join(library, path))) return false;
  return replacedAt(catalog, path, tryToHashFile(join(library, path)) ?? '') === undefined;
}
