import type { Book } from '../../catalog/tables/books.js';
import type { LibraryQueries, Paging } from '../../store/queries/library-queries.js';
import { attributes, Markup, markup } from '../markup.js';
import type { Hit, Hits, SearchStatus } from '../search-results.js';
import type { Site } from '../site.js';
import { urlWith } from '../urls.js';
import { counted, emptyNote, layout } from './layout.js';
import { pager } from './pager.js';

export const HITS_PER_PAGE = 20;

/** A search and one page of its results. Without `book`, all books were searched. */
interface SearchResults extends Hits {
  q: string;
  book: Book | undefined;
  paging: Paging;
}

export function findPage(
  site: Site,
  library: LibraryQueries,
  results: SearchResults,
  { ready, pending }: SearchStatus,
): string {
  const { urls } = site;
  const { q, book, paging, total, hits } = results;
  const hitItem = (hit: Hit): Markup => {
    const above = [!book && library.book(hit.book)?.title, hit.fragment && hit.chapter].filter(Boolean).join(' › ');
    return markup`<li>
${above && markup`<p class="cw-facts" dir="auto">${above}</p>`}
<a href="${urls.linker(hit.book)(hit)}" dir="auto" data-hit>${hit.title || hit.path}</a>
<p dir="auto">${new Markup(hit.snippet)}</p>
</li>`;
  };
  const scope =
    book && markup` in <cite>${book.title}</cite>. <a href="${urlWith(urls.find(), { q })}">Search all books</a>`;
  const hint = 'Every word must be in one section. Case and accents do not matter, and "quotes" ask for a phrase.';

  const main = markup`<h1>Search</h1>
<form class="cw-find" role="search" action="${urls.find()}">
<input type="search" name="q" value="${q}" aria-label="Words to find" data-search data-filter>
${book && markup`<input type="hidden" name="book" value="${book.uri}">`}
<button class="cw-button cw-main">Search</button>
</form>
<div data-live="hits"${attributes({ 'data-busy': !ready && 'index' })}>
${pending > 0 && markup`<p class="cw-notice">The index has ${counted(pending, 'document')} to go, so there may be more to find.</p>`}
${q.trim() !== '' && markup`<p class="cw-count" role="status">${counted(total, 'result')}${scope}</p>`}
${total === 0 ? emptyNote(hint) : markup`<ol class="cw-hits">${hits.map(hitItem)}</ol>`}
${pager(total, paging, (number) => urlWith(urls.find(), { q, book: book?.uri, page: number }))}
</div>`;
  return layout(site, { kind: 'find', title: q ? `${q} · Search` : 'Search', book, main });
}

/** For a site with no service behind it. Its script reads the query from the URL, and fills in the results. */
export function exportedFindPage(site: Site): string {
  const main = markup`<h1>Search</h1>
<form class="cw-find" role="search" action="${site.urls.find()}">
<input type="search" name="q" aria-label="Words to find" data-search>
<button class="cw-button cw-main">Search</button>
</form>
<p class="cw-count" role="status" data-count>Search needs scripts, and a web server: it does not work in pages that are opened from a disk.</p>
<ol class="cw-hits" data-hits></ol>
<p><button class="cw-button" type="button" data-more hidden>More results</button></p>`;
  return layout(site, { kind: 'find', title: `Search · ${site.title}`, main });
}
