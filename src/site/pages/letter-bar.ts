import type { LetterIndex } from '../../toc/order/letter-index.js';
import { type Markup, markup } from '../markup.js';
import type { Site } from '../site.js';
import { ENTRIES_PER_PAGE, entryAnchor } from './contents-list.js';
import { ENGLISH } from './layout.js';

/** A link to the first entry of each letter, on whichever page that is, and a box that finds an entry by its start. */
export function letterBar({ urls, isLive }: Site, book: string, index: LetterIndex, q: string): Markup {
  const part = index.part.join('.');
  const links = index.letters.map(({ letter, at }) => {
    const page = Math.floor(at / ENTRIES_PER_PAGE) + 1;
    const url = urls.book(book, { part, page: page > 1 ? page : undefined });
    return markup`<a href="${url}#${entryAnchor(numbersOf(index, at))}">${letter}</a>`;
  });
  return markup`<nav class="cw-letters" aria-label="Letters">${links}
${isLive && markup`<form action="${urls.book(book)}"><input type="search" name="q" value="${q}" placeholder="Starts with" aria-label="Find an entry by its start" ${ENGLISH}></form>`}
</nav>`;
}

/** By the numbers of each entry that starts one. */
export function letterStarts(index: LetterIndex): Map<string, string> {
  return new Map(index.letters.map(({ letter, at }) => [numbersOf(index, at), letter]));
}

function numbersOf({ part }: LetterIndex, at: number): string {
  return [...part, at + 1].join('.');
}
