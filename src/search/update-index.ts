import { Queue } from '../base/queue.js';
import type { ListedDocument, ReadOnlyCatalog } from '../catalog/read-only-catalog.js';
import type { IndexWriter } from './index-writer.js';
import { passageReader } from './read-passages.js';
import type { Backlog, SearchSetup } from './search-task.js';

/** To index a document, or with no `listed` to remove it. */
interface IndexStep {
  path: string;
  listed?: ListedDocument;
}

/** The steps that bring a book's index up to `stamp`. A deleted book has no stamp. */
export interface Plan {
  book: string;
  stamp: string | undefined;
  steps: Queue<IndexStep>;
}

const BATCH_MS = 150;

/**
 * Runs one short batch of updates from the catalog to the index. The caller keeps `plans` between batches.
 * Another process may be doing the same, with older or newer plans. So a book loses its stamp with every write, and
 * whoever writes last leaves either the present stamp or one that forces another comparison.
 */
export function updateIndex(
  index: IndexWriter,
  catalog: ReadOnlyCatalog,
  plans: Map<string, Plan>,
  setup: SearchSetup,
): Backlog {
  updatePlans(plans, index, catalog);
  const until = performance.now() + BATCH_MS;
  const read = passageReader(catalog, setup);
  index.transact(() => {
    for (const { book, stamp, steps } of plans.values()) {
      index.stampBook(book, '');
      for (let step = steps.shift(); step; step = steps.shift()) {
        const { path, listed } = step;
        if (listed?.hash && index.has(book, { ...listed, hash: listed.hash })) continue;
        index.remove(book, path);
        if (listed) {
          const { hash, passages } = read(book, listed);
          index.add(book, { ...listed, hash }, passages);
        }
        if (steps.length > 0 && performance.now() > until) return;
      }
      index.stampBook(book, stamp);
      plans.delete(book);
      if (performance.now() > until) return;
    }
  });
  const pending = [...plans.values()].reduce((sum, { steps }) => sum + Math.max(1, steps.length), 0);
  return { indexed: index.countDocuments(), pending };
}

function updatePlans(plans: Map<string, Plan>, index: IndexWriter, catalog: ReadOnlyCatalog): void {
  const [wanted, held] = [catalog.bookStamps(), index.bookStamps()];
  for (const book of new Set([...wanted.keys(), ...held.keys(), ...plans.keys()])) {
    const stamp = wanted.get(book);
    if (held.get(book) === stamp) plans.delete(book);
    else if (!plans.has(book) || plans.get(book)?.stamp !== stamp) {
      plans.set(book, { book, stamp, steps: stepsFor(book, index, catalog) });
    }
  }
}

function stepsFor(book: string, index: IndexWriter, catalog: ReadOnlyCatalog): Queue<IndexStep> {
  const steps = new Queue<IndexStep>();
  const wanted = new Map(catalog.documentsIn(book).map((listed) => [listed.path, listed]));
  for (const { path, title, hash, variant } of index.documentsIn(book)) {
    const listed = wanted.get(path);
    if (!listed) steps.push({ path });
    else if (listed.hash === hash && listed.title === title && listed.variant === variant) wanted.delete(path);
  }
  for (const listed of [...wanted.values()].reverse()) steps.push({ path: listed.path, listed });
  return steps;
}
