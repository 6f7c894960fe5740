import type { Catalog } from '../../catalog/catalog.js';
import { findTocVersion } from '../../catalog/tables/books.js';
import { headVersion, viewOfHead, viewOfOthers, viewParent } from '../../store/parent/view-parent.js';
import type { ParentAnswer, ParentVersion, ParentView } from '../../transform/job.js';
import type { PipelineContext } from '../context.js';

/** The parent documents as a run sees them. */
export interface Parents {
  read(book: string, file: string, view: ParentView | undefined): ParentAnswer;
}

/** From about this many entries on, most of a run's time goes into the parent. */
const MANY_ENTRIES = 200;

/** The books that each pipeline has called slow. */
const toldOf = new WeakMap<PipelineContext, Set<string>>();

/** Each parent as the catalog has it, less the entries of the drop that asks. */
export function presentParents(context: PipelineContext): Parents {
  const { store, settings } = context;
  return {
    read(book, file, parentView) {
      const { catalog } = store;
      const view = (parentView === 'head' ? viewOfHead : viewOfOthers)(catalog, book, file);
      if (view.entries.length >= MANY_ENTRIES) tellOfSlowBook(context, book);
      const head = parentView === 'head' ? headVersion(catalog, book, view) : undefined;
      return {
        version: head ?? findTocVersion(catalog, book) ?? 0,
        xml: viewParent(store, book, view, settings.limits),
      };
    },
  };
}

/** Whether a drop's run would see the same of a parent now as it did at this version. */
export function isParentCurrent(catalog: Catalog, file: string, [book, version]: [string, ParentVersion]): boolean {
  if (typeof version === 'number') return (findTocVersion(catalog, book) ?? 0) === version;
  return headVersion(catalog, book, viewOfHead(catalog, book, file)) === version;
}

function tellOfSlowBook(context: PipelineContext, book: string): void {
  const books = toldOf.get(context) ?? new Set();
  if (books.has(book)) return;
  toldOf.set(context, books.add(book));
  const cure = 'if it only copies the other entries, set parentView to "head" (--parent-view head)';
  context.log.warn(
    { book },
    'the stylesheet reads the whole parent of %s for each drop, which grows slow; %s',
    book,
    cure,
  );
}
