import type { Book } from '../../catalog/tables/books.js';
import type { Journal } from '../../catalog/tables/issues.js';
import type { Shelf } from '../../store/queries/shelf.js';
import type { Issue } from '../../toc/journal/issue.js';
import { languageOf } from '../language.js';
import { attributes, type Markup, markup } from '../markup.js';
import type { ShelfView, Site, SiteUrls } from '../site.js';
import { counted, emptyNote, layout, timeOf } from './layout.js';
import { pager, pagingFor } from './pager.js';

export const BOOKS_PER_PAGE = 60;
/** The number of spine colours in the CSS. */
const COLOURS = 6;
/** Above this many journals, the filter is the way to one. */
const MAX_JOURNAL_LINKS = 100;

/** `shelf` has the books of this view. */
export function shelfPage(site: Site, shelf: Shelf, { journal, q = '', page = 1 }: ShelfView): string {
  const { urls } = site;
  const paging = pagingFor(page, BOOKS_PER_PAGE);
  const { total, journals, books, groups } = shelf;
  const name = journal && (journals[0]?.title ?? journal);
  const empty =
    q || journal
      ? markup`No ${journal ? 'issue of this journal' : 'book'} ${q ? `has “${q}” in its title or URI` : 'is on the shelf'}.`
      : markup`The shelf is empty.${site.showsDesk && markup` Save a chapter in the inbox, or upload one at <a href="${urls.root}desk">the desk</a>, and its book will appear here.`}`;
  const listing = markup`<p class="cw-facts">${counted(total, journal ? 'issue' : 'book')}</p>
${!journal && total > BOOKS_PER_PAGE && journalLinks(urls, journals)}
${books.length > 0 && markup`<ul class="cw-shelf">${books.map((book) => card(urls, book))}</ul>`}
${groups.map((group) => issueShelf(urls, group, !journal))}`;
  const main = markup`<div class="cw-heading">
<h1 dir="auto">${name || 'Shelf'}</h1>
${site.isLive && markup`<form action="${urls.shelf()}"><input type="search" name="q" value="${q}" placeholder="Filter by title" aria-label="Filter by title" data-filter>${journal && markup`<input type="hidden" name="journal" value="${journal}">`}</form>`}
</div>
<div data-live="books">
${total === 0 ? emptyNote(empty) : listing}
${pager(total, paging, (number) => urls.shelf({ journal, q, page: number }))}
</div>`;
  const address = (from: SiteUrls): string | undefined =>
    q ? undefined : from.shelf({ journal, page: page > 1 ? page : undefined });
  return layout(site, { kind: 'shelf', title: name ? `${name} · ${site.title}` : site.title, address, main });
}

function journalLinks(urls: SiteUrls, journals: Journal[]): Markup | undefined {
  if (journals.length === 0 || journals.length > MAX_JOURNAL_LINKS) return undefined;
  const links = journals.map(
    ({ id, title }) => markup`<a href="${urls.shelf({ journal: id })}" dir="auto">${title}</a> `,
  );
  return markup`<nav class="cw-journals" aria-label="Journals">${links}</nav>`;
}

function issueShelf(urls: SiteUrls, { journal, issues }: Shelf['groups'][number], isHeaded: boolean): Markup {
  const heading = markup`<h2 class="cw-journal"><a href="${urls.shelf({ journal: journal.id })}" dir="auto">${journal.title}</a> <small>${counted(journal.issues, 'issue')}</small></h2>`;
  return markup`${isHeaded && heading}<ul class="cw-shelf">${issues.map(({ book, issue }) => card(urls, book, issue))}</ul>`;
}

function card(urls: SiteUrls, { uri, title, language, chapters, changedAt }: Book, issue?: Issue): Markup {
  const colour = [...(issue?.journalId ?? uri)].reduce((sum, character) => sum + character.charCodeAt(0), 0) % COLOURS;
  const about = [issue?.dateText, issue?.title].filter(Boolean).join(' · ');
  return markup`<li data-colour="${colour}">
<a href="${urls.book(uri)}"${attributes({ lang: languageOf(language).lang })} dir="auto">${title || uri}</a>
${about && markup`<span class="cw-issue" dir="auto">${about}</span>`}
<span class="cw-path">${uri}</span>
<span class="cw-facts"><span>${counted(chapters, issue ? 'article' : 'chapter')}</span> ${timeOf(changedAt)}</span>
</li>`;
}
