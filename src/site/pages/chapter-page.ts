import type { Book } from '../../catalog/tables/books.js';
import type { ReadingPlace } from '../../store/queries/find-place.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import type { Chapter } from '../chapter-renderer.js';
import { titleMarkup } from '../entry-markup.js';
import { languageOf } from '../language.js';
import { attributes, type Markup, markup } from '../markup.js';
import type { Site, SiteUrls } from '../site.js';
import { documentUrl } from '../urls.js';
import { BookContents } from './book-contents.js';
import { citationTags } from './citation-tags.js';
import { ENGLISH, layout } from './layout.js';
import { sideContents } from './side-contents.js';

export function chapterPage(
  site: Site,
  library: LibraryQueries,
  book: Book,
  place: ReadingPlace,
  chapter: Chapter,
  contents: BookContents = new BookContents(library, book.uri),
): string {
  const { path, title } = place;
  const link = site.urls.linker(book.uri);
  const beside = sideContents(site.urls, contents, book, place, link);
  const language = languageOf(book.language ?? chapter.lang);

  const neighbourLink = (key: 'previous' | 'next', rel: string, caption: string): Markup | undefined => {
    const page = place[key];
    if (!page) return undefined;
    const heading = library.inBook(book.uri, page.path)?.headings.get('');
    return markup`<a rel="${rel}" href="${link(page)}" data-key="${key}"><small lang="en">${caption}</small> ${titleMarkup(heading?.title === page.title ? heading : page)}</a>`;
  };
  const failure =
    chapter.failure &&
    markup`<h1>${title}</h1><p class="cw-notice" ${ENGLISH}>This chapter cannot be rendered, so only its text is shown. <span>${chapter.failure}</span></p>`;

  const main = markup`<div class="text" data-live="text"${attributes({ lang: chapter.lang, dir: chapter.dir })}>${failure}${chapter.body}</div>
<div data-live="turn">
<nav class="cw-turn" aria-label="${library.issue(book.uri) ? 'Articles' : 'Chapters'}">${neighbourLink('previous', 'prev', 'Previous')}${neighbourLink('next', 'next', 'Next')}</nav>
${site.isLive && markup`<p class="cw-source" ${ENGLISH}><a href="${documentUrl(site.urls.root, path)}">/${path}</a></p>`}
</div>`;
  const address = (urls: SiteUrls): string | undefined => urls.linker(book.uri)({ path });
  const meta = citationTags(library, place, {
    url: site.publicUrls && address(site.publicUrls),
    language: chapter.lang ?? language.lang,
    published: chapter.published,
  });
  return layout(site, {
    kind: 'chapter',
    title: `${title} · ${book.title}`,
    book,
    language,
    address,
    meta,
    beside,
    main,
  });
}
