import { hashOf } from '../base/hash.js';
import { ProblemError } from '../base/problem.js';
import type { CheckedPage } from '../catalog/tables/check-queue.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { CompiledStylesheet } from '../xslt/stylesheet.js';
import type { ChapterReading, PerformCheckTask } from './check-task.js';
import type { ReadPage } from './save-results.js';

const NOTHING: ChapterReading = { references: [], ids: [], anchors: [], isOpaque: true };

/** Has a page's chapter read, unless neither it nor what its book makes of it has changed. */
export async function readPage(
  page: CheckedPage,
  library: LibraryQueries,
  stylesheet: CompiledStylesheet | undefined,
  perform: PerformCheckTask,
): Promise<ReadPage> {
  const located = library.locate(page.path);
  if (!located) return { page, signature: '', reading: NOTHING };
  const { master = '', scope = '', filters, headings } = library.readingInBook(page.book, page.path) ?? {};
  const fragments = [...(headings?.keys() ?? [])];
  const signature = hashOf(JSON.stringify([located.hash, located.file, master, scope, filters, fragments]));
  if (signature === page.signature) return { page, signature };

  const document = { ...located, filters: library.filters(filters) };
  // Its number and the links to the chapters below it come from the TOC, and cannot be dead.
  const place = { master, scope, label: '', children: '[]' };
  const isDrop = library.dropDigest(document.file) !== undefined;
  try {
    return {
      page,
      signature,
      ...(await perform('chapter', { document, place, fragments, stylesheet, isDrop }, page.path)),
    };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { page, signature, reading: { ...NOTHING, failure: error.message } };
  }
}
