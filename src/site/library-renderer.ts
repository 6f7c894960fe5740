import { posix } from 'node:path';
import { encodePath, folderOf } from '../base/names.js';
import type { LibraryQueries, LocatedDocument } from '../store/queries/library-queries.js';
import type { PlaceInBook } from '../toc/in-book/outline.js';
import type { Chapter, ChapterRenderer, UrlResolver } from './chapter-renderer.js';
import { linkChapter } from './links/link-chapter.js';
import { Targets } from './links/targets.js';
import { Markup } from './markup.js';
import { withNoticeBoxes } from './notices.js';
import type { Rendering } from './render/render-task.js';
import type { RenderPool } from './render-pool.js';

/** The library's documents as HTML. A rendering is cached; its links are resolved on every use. */
export class LibraryRenderer implements ChapterRenderer {
  readonly #library: LibraryQueries;
  readonly #renderer: RenderPool;
  readonly #targets: Targets;

  constructor(library: LibraryQueries, renderer: RenderPool) {
    this.#library = library;
    this.#renderer = renderer;
    this.#targets = new Targets(library, renderer);
  }

  edition(): Promise<string> {
    return this.#renderer.edition();
  }

  async renderHtml(book: string, path: string, urlResolver: UrlResolver): Promise<Chapter> {
    const document = this.#library.locate(path);
    if (!document) return { body: new Markup(''), hasMath: false, failure: `/${path} is not in the library` };
    const place = this.#library.inBook(book, path);
    const rendering = await this.#render(document, place, urlResolver.urgent);
    const linked = await linkChapter(rendering, {
      library: this.#library,
      targets: this.#targets,
      urlResolver,
      book,
      document,
      place,
    });
    const body = await withNoticeBoxes(linked, place ?? {}, urlResolver);
    const { lang, dir, hasMath, published, failure } = rendering;
    return { body, lang, dir, hasMath, published, failure };
  }

  async idsOf(book: string, path: string): Promise<ReadonlySet<string>> {
    const document = this.#library.locate(path);
    return new Set(document && (await this.#render(document, this.#library.inBook(book, path), false)).ids);
  }

  #render(document: LocatedDocument, place: PlaceInBook | undefined, urgent: boolean): Promise<Rendering> {
    const { master = '', scope = '', filters, headings, children = [] } = place ?? {};
    const links = children.map(({ path, title }) => ({
      href: encodePath(posix.relative(`/${folderOf(document.path)}`, `/${path}`)),
      title,
    }));
    const label = headings?.get('')?.label ?? '';
    const params = { master, scope, label, children: JSON.stringify(links) };
    const inBook = { ...document, filters: this.#library.filters(filters) };
    return this.#renderer.render({ document: inBook, place: params, fragments: [...(headings?.keys() ?? [])] }, urgent);
  }
}
