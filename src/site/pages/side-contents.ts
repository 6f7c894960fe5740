import type { Book } from '../../catalog/tables/books.js';
import type { ReadingPlace } from '../../store/queries/find-place.js';
import { addressOf } from '../../toc/address.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { type Markup, markup } from '../markup.js';
import { noticeMark } from '../notices.js';
import type { Linker, SiteUrls } from '../site.js';
import type { BookContents } from './book-contents.js';
import { ENTRIES_PER_PAGE, entryLabel } from './contents-list.js';
import { ENGLISH } from './layout.js';

/** How many of one level are listed, around the current one. */
const WINDOW = 120;
/** Above this total, only the way to the current chapter is unfolded. */
const MAX_NESTED = 300;

/** The table of contents beside a chapter: the chapters near it, and its own sections. */
export function sideContents(
  urls: SiteUrls,
  contents: BookContents,
  book: Book,
  place: ReadingPlace,
  link: Linker,
): Markup {
  const offset = windowStart(place.row, book.total);
  const top = windowOf(offset, place.path, (from) => contents.entries(from, WINDOW));
  const way = wayTo(top, place.path);
  const current = way.at(-1);
  const labelOf = contents.labeller(urls, link);
  let room = MAX_NESTED;

  const list = (entries: TocEntry[], skipped: number, total: number, part?: string): Markup => {
    const more = (count: number, at: number, word: string): Markup | false => {
      const href = (): string => urls.book(book.uri, { part, page: Math.floor(at / ENTRIES_PER_PAGE) + 1 });
      return (
        count > 0 &&
        markup`<li><a class="cw-more" href="${href()}" ${ENGLISH}>${count.toLocaleString('en')} ${word}</a></li>`
      );
    };
    const items = entries.map((entry, index) => {
      const numbers = `${part ? `${part}.` : ''}${skipped + index + 1}`;
      const label = entry === current ? entryLabel(entry, link, true, noticeMark(entry)) : labelOf(entry);
      return markup`<li data-kind="${entry.kind}">${label}${within(entry, numbers)}</li>`;
    });
    const end = skipped + entries.length;
    return markup`<ol>${more(skipped, skipped - 1, 'earlier')}${items}${more(total - end, end, 'more')}</ol>`;
  };

  const within = (entry: TocEntry, numbers: string): Markup | undefined => {
    const { children } = entry;
    const isOpen = way.includes(entry) || isPlaceIn(entry, place.path);
    const holdsChapters = children.some((child) => child.kind !== 'section');
    if (children.length === 0 || !(isOpen || (holdsChapters && children.length <= room))) return undefined;
    const from = windowStart(
      children.findIndex((child) => way.includes(child)),
      children.length,
    );
    const shown = windowOf(from, place.path, (start) => children.slice(start, start + WINDOW));
    if (!isOpen) room -= shown.length;
    return list(shown, from, children.length, numbers);
  };

  return list(top, offset, book.total);
}

/** A section of this document, one of several chapters in it, or a label over those. */
function isPlaceIn(entry: TocEntry, path: string): boolean {
  const address = addressOf(entry);
  return address ? address.path === path && !!address.fragment : entry.children.some((child) => isPlaceIn(child, path));
}

/** It grows to hold all the chapters that share this document, as a dictionary's headwords do. */
function windowOf(start: number, path: string, readFrom: (start: number) => TocEntry[]): TocEntry[] {
  const isHere = (entry?: TocEntry): boolean => entry?.kind === 'chapter' && isPlaceIn(entry, path);
  const entries = readFrom(start);
  for (let size = WINDOW; entries.length === size && size < MAX_NESTED && isHere(entries.at(-1)); size += WINDOW)
    entries.push(...readFrom(start + size));
  return entries;
}

function windowStart(index: number, total: number): number {
  return Math.max(0, Math.min(index - WINDOW / 2, total - WINDOW));
}

/** From a top-level entry down to the first one of this document. */
function wayTo(entries: TocEntry[], path: string): TocEntry[] {
  for (const entry of entries) {
    if (addressOf(entry)?.path === path) return [entry];
    const below = entry.kind === 'section' ? [] : wayTo(entry.children, path);
    if (below.length > 0) return [entry, ...below];
  }
  return [];
}
