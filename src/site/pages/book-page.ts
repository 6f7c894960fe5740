import { parentPath } from '../../base/names.js';
import type { Book } from '../../catalog/tables/books.js';
import type { LibraryQueries, Paging } from '../../store/queries/library-queries.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { describeMetadata } from '../describe-book.js';
import { languageOf } from '../language.js';
import { type Markup, markup } from '../markup.js';
import type { BookView, Site, SiteUrls } from '../site.js';
import { documentUrl } from '../urls.js';
import { contentsList, ENTRIES_PER_PAGE } from './contents-list.js';
import { counted, ENGLISH, emptyNote, layout, timeOf } from './layout.js';
import { letterBar, letterStarts } from './letter-bar.js';
import { pager, pagingFor } from './pager.js';

export function bookPage(site: Site, library: LibraryQueries, book: Book, view: BookView): string {
  const { part, page = 1, q = '' } = view;
  const paging = pagingFor(page, ENTRIES_PER_PAGE);
  const index = library.titleIndex(book.uri);
  const letters = index?.letters();
  const { heading, total, entries } = q
    ? entriesFound(index?.startingWith(q) ?? [], paging)
    : entriesInPart(index?.entries ?? [], part, paging);
  const partUrl = (numbers: string | undefined, number?: number): string =>
    site.urls.book(book.uri, { q, part: numbers, page: number });
  const list = contentsList(entries, {
    part,
    offset: paging.offset,
    link: site.urls.linker(book.uri),
    partUrl,
    heading,
    isIssue: library.issue(book.uri) !== undefined,
    letters: letters && !q ? letterStarts(letters) : undefined,
  });
  const main = markup`<div data-live="book">
${titleBlock(site, library, book)}
${heading === undefined ? markup`<h2 ${ENGLISH}>Contents</h2>` : markup`<h2>${heading}</h2>`}
${letters && letterBar(site, book.uri, letters, q)}
${entries.length > 0 ? list : emptyNote(q ? `No entry starts with “${q}”.` : 'There are no entries here.')}
${pager(total, paging, (number) => partUrl(part, number))}
</div>`;
  const address = (urls: SiteUrls): string | undefined =>
    q ? undefined : urls.book(book.uri, { part, page: page > 1 ? page : undefined });
  return layout(site, { kind: 'book', title: book.title, book, address, language: languageOf(book.language), main });
}

interface Listing {
  heading?: string;
  total: number;
  entries: TocEntry[];
}

function entriesFound(found: TocEntry[], { offset, limit }: Paging): Listing {
  const entries = found.slice(offset, offset + limit).map((entry) => ({ ...entry, children: [] }));
  return { total: found.length, entries };
}

function entriesInPart(top: TocEntry[], part: string | undefined, { offset, limit }: Paging): Listing {
  let entry: Pick<TocEntry, 'children'> & { title?: string } = { children: top };
  for (const number of part?.split('.') ?? []) entry = entry.children[Number(number) - 1] ?? { children: [] };
  const { title, children } = entry;
  return { heading: title, total: children.length, entries: children.slice(offset, offset + limit) };
}

function titleBlock(
  { urls, isLive }: Site,
  library: LibraryQueries,
  { uri, title, chapters, changedAt }: Book,
): Markup {
  const head = library.metadata(uri);
  const facts = head === undefined ? undefined : describeMetadata(head);
  const people = [...(facts?.author ?? []), ...(facts?.editor ?? [])];
  const issue = library.issue(uri);
  const isReference = !issue && library.titleIndex(uri)?.letters() !== undefined;
  const details = [
    ...(issue?.dateText ? [issue.dateText] : []),
    isReference ? counted(chapters, 'entry', 'entries') : counted(chapters, issue ? 'article' : 'chapter'),
    ...(facts?.publisher ?? []),
    ...(facts?.isbn ?? []).map((isbn) => `ISBN ${isbn}`),
    ...(facts?.issn ?? []).map((issn) => `ISSN ${issn}`),
    markup`changed ${timeOf(changedAt)}`,
  ];
  const first = library.firstPage(uri);
  const downloads = markup`<a class="cw-button" href="${urls.root}books/${encodeURIComponent(uri)}/epub">Download EPUB</a>
<a class="cw-button" href="${documentUrl(urls.root, parentPath(uri))}">source.xml</a>`;
  return markup`<header class="cw-title">
<h1>${title}</h1>
${issue?.title && markup`<p class="cw-people">${issue.title}</p>`}
${facts?.subtitle.map((subtitle) => markup`<p class="cw-people">${subtitle}</p>`)}
${people.length > 0 && markup`<p class="cw-people">${people.join(', ')}</p>`}
<p class="cw-facts" ${ENGLISH}>${details.map((detail) => markup`<span>${detail}</span> `)}</p>
<p class="cw-actions" ${ENGLISH}>
${first && markup`<a class="cw-button cw-main" href="${urls.linker(uri)({ path: first })}">Start reading</a>`}
${isLive && downloads}
${issue && markup`<a class="cw-button" href="${urls.shelf({ journal: issue.journalId })}">All issues</a>`}
</p>
</header>`;
}
