import type { Book } from '../../catalog/tables/books.js';
import type { Language } from '../language.js';
import { attributes, type Markup, type MarkupContent, markup } from '../markup.js';
import type { Site, SiteUrls } from '../site.js';

export interface PageContent {
  kind: 'shelf' | 'book' | 'chapter' | 'find' | 'desk' | 'missing';
  title: string;
  /** The book that the page is in. Changes to no other concern it. */
  book?: Book;
  language?: Language;
  /** The page's own URL. One that is not for search engines has none. */
  address?(urls: SiteUrls): string | undefined;
  /** More for the head. */
  meta?: MarkupContent;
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
export function layout(site: Site, content: PageContent): string {
  const { kind, title, book, language = {}, meta, beside, main } = content;
  const { urls } = site;
  const hasDesk = site.showsDesk || kind === 'desk';
  const tab = (href: string, text: string, isHere: boolean): Markup =>
    markup`<a href="${href}"${attributes({ 'aria-current': isHere && 'page' })}>${text}</a>`;
  return markup`<!DOCTYPE html>
<html${attributes({ lang: language.lang ?? 'en', dir: language.dir })}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
${meta}${publicLinks(site, content)}${stylesAndScript(site, kind)}
</head>
<body${attributes({ 'data-page': kind, 'data-book': book?.uri, 'data-service': site.isLive && urls.root })}>
<header class="cw-bar" ${ENGLISH}>
<a class="cw-skip" href="#catchword:main">Skip to the content</a>
${beside && markup`<button class="cw-menu" type="button" popovertarget="catchword:toc" aria-label="Contents"></button>`}
<a class="cw-home" href="${urls.shelf()}"><img src="${urls.staticFile('icon.svg')}" alt="" width="24" height="24"><span>${site.title}</span></a>
${kind !== 'find' && searchBox(urls, book)}
<nav aria-label="Site">${tab(urls.shelf(), 'Shelf', kind === 'shelf')}${hasDesk && tab(`${urls.root}desk`, 'Desk', kind === 'desk')}</nav>
</header>
${beside && book && sidebar(urls, book, beside)}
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

function publicLinks({ publicUrls, urls, title }: Site, { address, book }: PageContent): MarkupContent {
  if (!publicUrls) return undefined;
  const canonical = address?.(publicUrls);
  return [
    canonical && markup`<link rel="canonical" href="${canonical}">\n`,
    markup`<link rel="alternate" type="application/atom+xml" href="${urls.feed(book?.uri)}" title="${book?.title ?? title}">\n`,
  ];
}

function stylesAndScript({ urls, hasCss, isLive }: Site, kind: PageContent['kind']): Markup {
  const names = ['reader', ...(kind === 'chapter' ? ['text'] : []), ...(kind === 'missing' ? [] : [kind])];
  const styles = [...names.map((name) => urls.staticFile(`${name}.css`)), ...(hasCss ? [urls.css()] : [])];
  const script = isLive
    ? markup`<script type="module" src="${urls.staticFile(kind === 'desk' ? 'desk.js' : 'reader.js')}"></script>`
    : markup`<script defer src="${urls.staticFile('exported.js')}"></script>`;
  return markup`<link rel="icon" href="${urls.staticFile('icon.svg')}">
${styles.map((href) => markup`<link rel="stylesheet" href="${href}">\n`)}${script}`;
}

function searchBox(urls: SiteUrls, book: Book | undefined): Markup {
  const label = book ? 'Search this book' : 'Search all books';
  return markup`<form role="search" action="${urls.find()}">
<input type="search" name="q" placeholder="${label}" aria-label="${label}" data-search>
${book && markup`<input type="hidden" name="book" value="${book.uri}">`}
</form>`;
}

function sidebar(urls: SiteUrls, book: Book, contents: Markup): Markup {
  return markup`<nav class="cw-side" id="catchword:toc" aria-label="Contents" popover data-side>
<div data-live="toc"><a class="cw-side-title" href="${urls.book(book.uri)}">${book.title}</a>${contents}</div>
</nav>`;
}
