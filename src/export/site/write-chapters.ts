import { MEGABYTE } from '../../base/limits.js';
import { warning } from '../../base/problem.js';
import { Queue } from '../../base/queue.js';
import type { Book } from '../../catalog/tables/books.js';
import type { Chapter } from '../../site/chapter-renderer.js';
import { BookContents } from '../../site/pages/book-contents.js';
import { chapterPage } from '../../site/pages/chapter-page.js';
import type { ReadingPlace } from '../../store/queries/find-place.js';
import type { ExportJob } from '../export-job.js';
import type { SearchIndex } from './search-index.js';
import type { SitePlan } from './site-plan.js';

interface RenderedChapter {
  file: string;
  place: ReadingPlace;
  book: Book;
  contents: BookContents;
  chapter: Chapter;
}

/** How many chapters are rendered ahead of the one being indexed. */
const AHEAD = 8;
/** How much text may wait for its pages, counting each chapter as at least a page's worth. */
const MOST_WAITING = 24 * MEGABYTE;
const LEAST_SIZE = 8000;

/** Gives each chapter to the index, and writes its page. Pages lag behind, so that they are made while Pagefind finishes. */
export async function writeChapters(job: ExportJob, plan: SitePlan, index: SearchIndex): Promise<void> {
  const waiting = new Queue<RenderedChapter>();
  const sizeOf = ({ chapter }: RenderedChapter): number => Math.max(chapter.body.text.length, LEAST_SIZE);
  let size = 0;
  const writeDownTo = (most: number): void => {
    while (size > most) {
      const rendered = waiting.shift() as RenderedChapter;
      size -= sizeOf(rendered);
      writePage(job, plan, rendered);
    }
  };
  for (const book of job.books) {
    for await (const rendered of renderChapters(job, plan, book)) {
      await index.add({ file: rendered.file, book, title: rendered.place.title, body: rendered.chapter.body });
      waiting.push(rendered);
      size += sizeOf(rendered);
      writeDownTo(MOST_WAITING);
    }
  }
  await index.end();
  writeDownTo(0);
}

async function* renderChapters(job: ExportJob, plan: SitePlan, book: Book): AsyncGenerator<RenderedChapter> {
  const { library, renderer } = job;
  const paths = [...new Set(library.pages(book.uri).map(({ path }) => path))];
  const contents = new BookContents(library, book.uri);
  const render = async (path: string): Promise<RenderedChapter | undefined> => {
    const [file, place] = [plan.pageOf(path, book.uri), library.placeOf(path, book.uri)];
    if (!file || !place) return undefined;
    const { linker, image } = plan.siteAt(file).urls;
    const chapter = await renderer.renderHtml(book.uri, path, { urgent: false, link: linker(book.uri), image });
    return { file, place, book, contents, chapter };
  };
  for await (const rendered of mapAhead(paths, render)) {
    if (rendered) yield rendered;
    job.advance(book.chapters / paths.length);
  }
}

function writePage({ library, out, problems }: ExportJob, plan: SitePlan, rendered: RenderedChapter): void {
  const { file, place, book, contents, chapter } = rendered;
  if (chapter.failure) {
    const message = `its page has only its bare text: ${chapter.failure}`;
    problems.push(warning('render-failed', message, { file: library.locate(place.path)?.file ?? `/${place.path}` }));
  }
  out.write(file, chapterPage(plan.siteAt(file), library, book, place, chapter, contents));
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
