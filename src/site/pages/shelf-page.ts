import type { Book } from '../../catalog/tables/books.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { languageOf } from '../language.js';
import { attributes, type Markup, markup } from '../markup.js';
import { readUrl, urlWith } from '../urls.js';
import { counted, emptyNote, layout, timeOf } from './layout.js';
import { pager, pagingFor } from './pager.js';

const PAGE = 60;
/** The number of spine colours in the CSS. */
const COLOURS = 6;

export function shelfPage(library: LibraryQueries, q: string, page: number): string {
  const paging = pagingFor(page, PAGE);
  const { total, books } = library.books(q, paging);
  const empty = q
    ? markup`No book has “${q}” in its title or URI.`
    : markup`The shelf is empty. Save a chapter in the inbox, or upload one at <a href="/desk">the desk</a>, and its book will appear here.`;
  const main = markup`<div class="cw-heading">
<h1>Shelf</h1>
<form action="/"><input type="search" name="q" value="${q}" placeholder="Filter by title" aria-label="Filter by title" data-filter></form>
</div>
<div data-live="books">
${total === 0 ? emptyNote(empty) : markup`<p class="cw-facts">${counted(total, 'book')}</p><ul class="cw-shelf">${books.map(card)}</ul>`}
${pager(total, paging, (number) => urlWith('/', { q, page: number }))}
</div>`;
  return layout({ kind: 'shelf', title: 'Catchword', main });
}

function card({ uri, title, language, chapters, changedAt }: Book): Markup {
  const colour = [...uri].reduce((sum, character) => sum + character.charCodeAt(0), 0) % COLOURS;
  return markup`<li data-colour="${colour}">
<a href="${readUrl(uri)}"${attributes({ lang: languageOf(language).lang })} dir="auto">${title || uri}</a>
<span class="cw-path">${uri}</span>
<span class="cw-facts"><span>${counted(chapters, 'chapter')}</span> ${timeOf(changedAt)}</span>
</li>`;
}
