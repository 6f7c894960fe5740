import { encodePath } from '../../base/names.js';
import { type BookView, brandingOf, type ShelfView, type Site, type SiteUrls } from '../../site/site.js';
import { linkerBy } from '../../site/urls.js';
import type { ExportJob } from '../export-job.js';
import { Assets } from './assets.js';
import { bookFile, CSS_FILE, chapterFile, FIND_FILE, feedFile, rootFrom, shelfFile } from './site-files.js';

/** Gives pages their URLs, and notes each list and asset that they link to, so that none is left unwritten. */
export class SitePlan {
  /** By file. Both grow while they are gone through. */
  readonly shelfViews = new Map<string, ShelfView>();
  readonly bookViews = new Map<string, BookView & { uri: string }>();
  readonly assets: Assets;
  readonly publicUrls: SiteUrls | undefined;
  readonly #job: ExportJob;
  readonly #books: ReadonlySet<string>;
  readonly #listings = new Map<string, string[]>();

  constructor(job: ExportJob) {
    const { baseUrl } = job.settings;
    this.#job = job;
    this.#books = new Set(job.books.map(({ uri }) => uri));
    this.assets = new Assets(job.library);
    this.publicUrls = baseUrl === undefined ? undefined : this.urls(baseUrl);
    this.shelfViews.set(shelfFile({}), {});
    for (const uri of this.#books) this.bookViews.set(bookFile(uri), { uri });
  }

  /** The site as the page in `file` sees it. */
  siteAt(file: string): Site {
    const { publicUrls } = this;
    const urls = this.urls(rootFrom(file));
    return { ...brandingOf(this.#job.settings), urls, publicUrls, isLive: false, showsDesk: false };
  }

  hasBook(uri: string): boolean {
    return this.#books.has(uri);
  }

  /** The page of a chapter as `book` has it, or else as its first book does. Undefined where it is in none of the site's. */
  pageOf(path: string, book?: string): string | undefined {
    const books = this.#booksListing(path).filter((uri) => this.#books.has(uri));
    if (books.length === 0) return undefined;
    return chapterFile(path, book !== undefined && books.indexOf(book) > 0 ? book : undefined);
  }

  urls(root: string): SiteUrls {
    const url = (file: string): string => root + encodePath(file);
    const noted = <View>(views: Map<string, View>, file: string, view: View): string => {
      if (!views.has(file)) views.set(file, view);
      return url(file);
    };
    return {
      root,
      shelf: (view = {}) => noted(this.shelfViews, shelfFile(view), view),
      book: (uri, view) => noted(this.bookViews, bookFile(uri, view), { ...view, uri }),
      linker: (book) =>
        linkerBy((path) => {
          const file = this.#booksListing(path).length > 0 ? this.pageOf(path, book) : this.assets.linked(path);
          return file && url(file);
        }),
      image: (path) => this.assets.imageUrl(path, url),
      find: () => url(FIND_FILE),
      feed: (book) => url(feedFile(book)),
      staticFile: (name) => url(`static/${name}`),
      css: () => url(CSS_FILE),
    };
  }

  #booksListing(path: string): string[] {
    const books = this.#listings.get(path) ?? [...new Set(this.#job.library.listings(path).map(({ book }) => book))];
    this.#listings.set(path, books);
    return books;
  }
}
