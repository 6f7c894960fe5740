import { languageOf } from '../../export/language.js';
import { attributes, type Markup, markup } from '../../export/markup.js';
import type { Typesetter } from '../../export/typesetter.js';
import type { Book } from '../../library/books.js';
import type { ReadingPlace } from '../../library/find-place.js';
import type { Shelf } from '../../library/shelf.js';
import { documentUrl, linker } from '../urls.js';
import { ENGLISH, layout } from './layout.js';
import { sideContents } from './side-contents.js';

export async function chapterPage(
  shelf: Shelf,
  typesetter: Typesetter,
  book: Book,
  place: ReadingPlace,
): Promise<string> {
  const { path, title } = place;
  const link = linker(shelf, book.uri);
  const beside = sideContents(shelf, book, place, link);
  const chapter = await typesetter.typeset(book.uri, path, { urgent: true, link, image: documentUrl });
  const language = languageOf(book.language ?? chapter.lang);

  const turn = (key: 'previous' | 'next', rel: string, word: string): Markup | undefined => {
    const page = place[key];
    if (!page) return undefined;
    return markup`<a rel="${rel}" href="${link(page)}" data-key="${key}"><small lang="en">${word}</small> ${page.title}</a>`;
  };
  const failure =
    chapter.failure &&
    markup`<h1>${title}</h1><p class="cw-notice" ${ENGLISH}>This chapter cannot be rendered, so only its text is shown. <span>${chapter.failure}</span></p>`;

  const main = markup`<div class="text" data-live="text"${attributes({ lang: chapter.lang, dir: chapter.dir })}>${failure}${chapter.body}</div>
<div data-live="turn">
<nav class="cw-turn" aria-label="Chapters">${turn('previous', 'prev', 'Previous')}${turn('next', 'next', 'Next')}</nav>
<p class="cw-source" ${ENGLISH}><a href="${documentUrl(path)}">/${path}</a></p>
</div>`;
  return layout({ kind: 'chapter', title: `${title} · ${book.title}`, book, language, beside, main });
}
