import type { Book } from '../../catalog/tables/books.js';
import type { Language } from '../language.js';
import { attributes, type Markup, type MarkupContent, markup } from '../markup.js';
import { staticUrl } from '../static-files.js';
import { readUrl } from '../urls.js';

export interface PageContent {
  kind: 'shelf' | 'book' | 'chapter' | 'find' | 'desk' | 'missing';
  title: string;
  /** The book that the page is in. Changes to no other concern it. */
  book?: Book;
  language?: Language;
  /** A table of contents, to stand beside the rest. */
  beside?: Markup;
  main: Markup;
}

/** For the interface text, in a page that has the book's language. */
export const ENGLISH: Markup = markup`lang="en" dir="ltr"`;

/**
 * What all pages share. The scripts replace each `data-live` element when it changes, and find their way by such
 * attributes, which no chapter can have.
 */
export function layout({ kind, title, book, language = {}, beside, main }: PageContent): string {
  const tab = (href: string, text: string, isHere: boolean): Markup =>
    markup`<a href="${href}"${attributes({ 'aria-current': isHere && 'page' })}>${text}</a>`;
  return markup`<!DOCTYPE html>
<html${attributes({ lang: language.lang ?? 'en', dir: language.dir })}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="${staticUrl('icon.svg')}">
<link rel="stylesheet" href="${staticUrl('reader.css')}">
${kind === 'chapter' && markup`<link rel="stylesheet" href="${staticUrl('text.css')}">`}
${kind !== 'missing' && markup`<link rel="stylesheet" href="${staticUrl(`${kind}.css`)}">`}
<script type="module" src="${staticUrl(kind === 'desk' ? 'desk.js' : 'reader.js')}"></script>
</head>
<body${attributes({ 'data-page': kind, 'data-book': book?.uri })}>
<header class="cw-bar" ${ENGLISH}>
<a class="cw-skip" href="#catchword:main">Skip to the content</a>
${beside && markup`<button class="cw-menu" type="button" popovertarget="catchword:toc" aria-label="Contents"></button>`}
<a class="cw-home" href="/"><img src="${staticUrl('icon.svg')}" alt="" width="24" height="24"><span>Catchword</span></a>
${kind !== 'find' && searchBox(book)}
<nav aria-label="Site">${tab('/', 'Shelf', kind === 'shelf')}${tab('/desk', 'Desk', kind === 'desk')}</nav>
</header>
${beside && book && sidebar(book, beside)}
<main id="catchword:main" tabindex="-1">
${main}
</main>
</body>
</html>
`.text;
}

/** `1 book`, `1,200 books`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** In UTC; the script converts it to local time. */
export function timeOf(milliseconds: number): Markup {
  const iso = new Date(milliseconds).toISOString();
  return markup`<time datetime="${iso}">${iso.slice(0, 16).replace('T', ' ')} UTC</time>`;
}

export function emptyNote(text: MarkupContent): Markup {
  return markup`<p class="cw-empty" ${ENGLISH}>${text}</p>`;
}

function searchBox(book: Book | undefined): Markup {
  const label = book ? 'Search this book' : 'Search all books';
  return markup`<form role="search" action="/find">
<input type="search" name="q" placeholder="${label}" aria-label="${label}" data-search>
${book && markup`<input type="hidden" name="book" value="${book.uri}">`}
</form>`;
}

function sidebar(book: Book, contents: Markup): Markup {
  return markup`<nav class="cw-side" id="catchword:toc" aria-label="Contents" popover data-side>
<div data-live="toc"><a class="cw-side-title" href="${readUrl(book.uri)}">${book.title}</a>${contents}</div>
</nav>`;
}
