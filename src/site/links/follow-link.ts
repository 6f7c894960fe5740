import type { LibraryQueries } from '../../store/queries/library-queries.js';
import type { Address } from '../../toc/address.js';
import type { Heading, ReadingInBook } from '../../toc/in-book/outline.js';
import type { SourceInBook } from '../render/render-task.js';
import { type FileFinder, locateReference, parseReference, type Referrer } from './locate-reference.js';

/** Knows where in a book an id is. */
export interface IdFinder {
  /** The first chapter that has an element with this id, other than `except`. */
  chapterWithId(book: string, id: string, except: string): Promise<string | undefined>;
  /** By id, the titles of the elements of a drop as it is in the inbox. */
  titlesInSource(book: string, source: SourceInBook): Promise<ReadonlyMap<string, string>>;
}

/** A chapter in one of its books. */
export interface LinkContext {
  library: FileFinder & Pick<LibraryQueries, 'partWithId' | 'isLeftOut' | 'filters'>;
  targets: IdFinder;
  book: string;
  document: Referrer;
  place: ReadingInBook | undefined;
}

/** A part that has no page leads to its first chapter, under its own `heading`. */
export type LinkTarget = Address & { heading?: Heading };

/** Why a link leads to no page. An `unshown` target is in the source, so the reference is sound. */
export type DeadEnd = { reason: 'no-file' | 'no-id' | 'left-out' } | { reason: 'unshown'; title: string };

/** The page and the check both go by this. `own` are the ids on the chapter's page. */
export async function followLink(
  href: string,
  own: ReadonlySet<string>,
  context: LinkContext,
): Promise<LinkTarget | DeadEnd> {
  const { library, targets, book, document, place } = context;
  const { name, fragment } = parseReference(href);
  if (!name && (!fragment || own.has(fragment))) return { path: document.path, fragment };
  const path = name
    ? locateReference(library, document, name)
    : await targets.chapterWithId(book, fragment, document.path);
  if (path === undefined) return name ? { reason: 'no-file' } : findOutsideChapters(fragment, context);
  return place?.master && library.isLeftOut(book, place, path) ? { reason: 'left-out' } : { path, fragment };
}

async function findOutsideChapters(id: string, context: LinkContext): Promise<LinkTarget | DeadEnd> {
  const { library, targets, book, document, place } = context;
  const part = library.partWithId(book, id);
  if (part) return { path: part.path, heading: part };
  const filters = library.filters(place?.filters);
  for (const file of new Set([document.file, place?.master ?? document.file])) {
    const title = (await targets.titlesInSource(book, { file, filters })).get(id);
    if (title !== undefined) return { reason: 'unshown', title };
  }
  return { reason: 'no-id' };
}
