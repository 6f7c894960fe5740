import { atomFeed, FEED_LENGTH } from '../../site/feeds/atom-feed.js';
import { sitemapFiles } from '../../site/feeds/sitemap.js';
import { bookPage } from '../../site/pages/book-page.js';
import { exportedFindPage } from '../../site/pages/find-page.js';
import { movedPage } from '../../site/pages/moved-page.js';
import { shelfPage } from '../../site/pages/shelf-page.js';
import { brandingOf, type SiteUrls } from '../../site/site.js';
import { readSiteCss, STATIC_FILES } from '../../site/static-files.js';
import type { ExportJob } from '../export-job.js';
import type { AssetNotes } from './assets.js';
import { shelfReader } from './read-shelf.js';
import { SearchIndex } from './search-index.js';
import { CSS_FILE, chapterFile, FIND_FILE, feedFile, rootFrom, tocFile } from './site-files.js';
import { SitePlan } from './site-plan.js';
import { exportedToc } from './toc-json.js';
import { writeChapters } from './write-chapters.js';

export interface SiteNotes extends AssetNotes {
  /** Chapters that had to be indexed for search. */
  indexed: number;
}

/** Writes the reader's pages as plain files. */
export async function exportSite(job: ExportJob): Promise<SiteNotes> {
  const { library, out } = job;
  const plan = new SitePlan(job);
  const index = new SearchIndex(job.indexCache);
  writeStaticFiles(job);
  for (const book of job.books) {
    await writeChapters(job, plan, book, index);
    const file = tocFile(book.uri);
    out.write(file, exportedToc(library, book, plan.urls(rootFrom(file)).linker(book.uri)));
  }
  job.problems.push(...(await index.writeTo(out)));
  await plan.assets.writeTo(out);
  writeLists(job, plan);
  writeOldAddresses(job, plan);
  if (plan.publicUrls) await writeFeeds(job, plan.publicUrls);
  out.finish();
  return { indexed: index.indexed, ...plan.assets.notes };
}

function writeStaticFiles({ out, settings }: ExportJob): void {
  for (const [name, bytes] of STATIC_FILES) if (!name.startsWith('desk.')) out.write(`static/${name}`, bytes);
  const css = readSiteCss(settings.siteCss);
  if (css) out.write(CSS_FILE, css);
}

/** A list may link to more of them, which are then written too. */
function writeLists(job: ExportJob, plan: SitePlan): void {
  const { library, out } = job;
  for (const [file, view] of plan.bookViews) {
    const book = library.book(view.uri);
    if (book) out.write(file, bookPage(plan.siteAt(file), library, book, view));
  }
  const readShelf = shelfReader(library, (uri) => plan.hasBook(uri));
  for (const [file, view] of plan.shelfViews) out.write(file, shelfPage(plan.siteAt(file), readShelf(view), view));
  out.write(FIND_FILE, exportedFindPage(plan.siteAt(FIND_FILE)));
}

function writeOldAddresses({ changes, out }: ExportJob, plan: SitePlan): void {
  for (const { from, to } of changes.redirects()) {
    if (!plan.hasBook(to) && !plan.pageOf(to)) continue;
    const file = chapterFile(from);
    const address = (urls: SiteUrls): string | undefined =>
      plan.hasBook(to) ? urls.book(to) : urls.linker('')({ path: to });
    out.write(file, movedPage(plan.siteAt(file), address));
  }
}

async function writeFeeds(job: ExportJob, urls: SiteUrls): Promise<void> {
  const { library, changes, books, out } = job;
  const source = { library, changes, urls, siteTitle: brandingOf(job.settings).title };
  const latestOf = (book?: string) => changes.latest({ book, limit: FEED_LENGTH });
  for (const book of books) out.write(feedFile(book.uri), atomFeed(source, latestOf(book.uri), book));
  const latest = job.isSelection ? books.flatMap(({ uri }) => latestOf(uri)).sort((a, b) => b.id - a.id) : latestOf();
  out.write(feedFile(), atomFeed(source, latest.slice(0, FEED_LENGTH)));
  for (const [name, xml] of await sitemapFiles(library, urls, books)) out.write(name, xml);
}
