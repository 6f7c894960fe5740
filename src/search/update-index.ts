import { Queue } from '../base/queue.js';
import type { ListedDocument, ReadOnlyCatalog } from '../catalog/read-only-catalog.js';
import type { IndexWriter } from './index-writer.js';
import { passageReader } from './read-passages.js';
import type { Backlog, SearchSetup } from './search-task.js';

/** To index a document, or with no `listed` to remove it. */
interface Chore {
  path: string;
  listed?: ListedDocument;
}

/** What a book needs for the index to have it as of `stamp`. One that is gone has no stamp. */
export interface Plan {
  book: string;
  stamp: string | undefined;
  chores: Queue<Chore>;
}

const TURN_MS = 150;

/**
 * One short turn at bringing the index in step with the catalog. `plans` is the caller's to keep between turns.
 * Another process may be at the same work, with older or newer plans. So a book loses its stamp with every write, and
 * whoever writes last leaves either the present stamp or one that calls for another look.
 */
export function updateIndex(
  index: IndexWriter,
  catalog: ReadOnlyCatalog,
  plans: Map<string, Plan>,
  setup: SearchSetup,
): Backlog {
  revise(plans, index, catalog);
  const until = performance.now() + TURN_MS;
  const read = passageReader(catalog, setup);
  index.transact(() => {
    for (const { book, stamp, chores } of plans.values()) {
      index.stampBook(book, '');
      for (let chore = chores.shift(); chore; chore = chores.shift()) {
        const { path, listed } = chore;
        if (listed?.hash && index.has(book, { ...listed, hash: listed.hash })) continue;
        index.remove(book, path);
        if (listed) {
          const { hash, passages } = read(book, listed);
          index.add(book, { ...listed, hash }, passages);
        }
        if (chores.length > 0 && performance.now() > until) return;
      }
      index.stampBook(book, stamp);
      plans.delete(book);
      if (performance.now() > until) return;
    }
  });
  const pending = [...plans.values()].reduce((sum, { chores }) => sum + Math.max(1, chores.length), 0);
  return { indexed: index.countDocuments(), pending };
}

function revise(plans: Map<string, Plan>, index: IndexWriter, catalog: ReadOnlyCatalog): void {
  const [wanted, held] = [catalog.bookStamps(), index.bookStamps()];
  for (const book of new Set([...wanted.keys(), ...held.keys(), ...plans.keys()])) {
    const stamp = wanted.get(book);
    if (held.get(book) === stamp) plans.delete(book);
    else if (!plans.has(book) || plans.get(book)?.stamp !== stamp) {
      plans.set(book, { book, stamp, chores: choresFor(book, index, catalog) });
    }
  }
}

function choresFor(book: string, index: IndexWriter, catalog: ReadOnlyCatalog): Queue<Chore> {
  const chores = new Queue<Chore>();
  const wanted = new Map(catalog.documentsIn(book).map((listed) => [listed.path, listed]));
  for (const { path, title, hash } of index.documentsIn(book)) {
    const listed = wanted.get(path);
    if (!listed) chores.push({ path });
    else if (listed.hash === hash && listed.title === title) wanted.delete(path);
  }
  for (const listed of [...wanted.values()].reverse()) chores.push({ path: listed.path, listed });
  return chores;
}
