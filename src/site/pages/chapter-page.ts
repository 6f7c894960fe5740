import type { Book } from '../../catalog/tables/books.js';
import type { ReadingPlace } from '../../store/queries/find-place.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import type { ChapterRenderer } from '../chapter-renderer.js';
import { titleMarkup } from '../entry-markup.js';
import { languageOf } from '../language.js';
import { attributes, type Markup, markup } from '../markup.js';
import { documentUrl, linker } from '../urls.js';
import { ENGLISH, layout } from './layout.js';
import { sideContents } from './side-contents.js';

export async function chapterPage(
  library: LibraryQueries,
  renderer: ChapterRenderer,
  book: Book,
  place: ReadingPlace,
): Promise<string> {
  const { path, title } = place;
  const link = linker(library, book.uri);
  const beside = sideContents(library, book, place, link);
  const chapter = await renderer.renderHtml(book.uri, path, { urgent: true, link, image: documentUrl });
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
<p class="cw-source" ${ENGLISH}><a href="${documentUrl(path)}">/${path}</a></p>
</div>`;
  return layout({ kind: 'chapter', title: `${title} · ${book.title}`, book, language, beside, main });
}
