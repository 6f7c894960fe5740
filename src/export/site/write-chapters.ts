import { pacer } from '../../base/pace.js';
import { warning } from '../../base/problem.js';
import type { Book } from '../../catalog/tables/books.js';
import type { Chapter } from '../../site/chapter-renderer.js';
import { BookContents } from '../../site/pages/book-contents.js';
import { chapterPage } from '../../site/pages/chapter-page.js';
import type { Site } from '../../site/site.js';
import type { ReadingPlace } from '../../store/queries/find-place.js';
import type { ExportJob } from '../export-job.js';
import type { SearchIndex } from './search-index.js';
import type { SitePlan } from './site-plan.js';

interface RenderedChapter {
  file: string;
  place: ReadingPlace;
  site: Site;
  chapter: Chapter;
}

/** How many chapters are rendered ahead of the one being written. */
const AHEAD = 8;

/** Writes the page of each chapter of a book, and gives its text to the index. */
export async function writeChapters(job: ExportJob, plan: SitePlan, book: Book, index: SearchIndex): Promise<void> {
  const { library, renderer, out } = job;
  const paths = [...new Set(library.pages(book.uri).map(({ path }) => path))];
  const contents = new BookContents(library, book.uri);
  // With every rendering at hand nothing else waits, and a signal would go unheard.
  const pace = pacer();
  const render = async (path: string): Promise<RenderedChapter | undefined> => {
    const [file, place] = [plan.pageOf(path, book.uri), library.placeOf(path, book.uri)];
    if (!file || !place) return undefined;
    const site = plan.siteAt(file);
    const { linker, image } = site.urls;
    const chapter = await renderer.renderHtml(book.uri, path, { urgent: false, link: linker(book.uri), image });
    return { file, site, place, chapter };
  };
  for await (const rendered of mapAhead(paths, render)) {
    if (!rendered) continue;
    const { file, site, place, chapter } = rendered;
    if (chapter.failure) {
      const message = `its page has only its bare text: ${chapter.failure}`;
      const source = library.locate(place.path)?.file ?? `/${place.path}`;
      job.problems.push(warning('render-failed', message, { file: source }));
    }
    out.write(file, chapterPage(site, library, book, place, chapter, contents));
    index.add({ file, book, title: place.title, body: chapter.body });
    job.advance(book.chapters / paths.length);
    await pace();
  }
}

/** The results in order, while the next few are in the making. */
async function* mapAhead<Item, Result>(items: Item[], make: (item: Item) => Promise<Result>): AsyncGenerator<Result> {
  const begun: Promise<Result>[] = [];
  for (const item of items) {
    const result = make(item);
    // A failure is raised when its turn comes.
    result.catch(() => {});
    if (begun.push(result) > AHEAD) yield begun.shift() as Promise<Result>;
  }
  yield* begun;
}
