import type { TocEntry } from '../toc/write-entry.js';
import { Markup, markup } from './markup.js';

type Titled = Pick<TocEntry, 'title' | 'titleHtml' | 'label'>;

/** An entry as a list of contents shows it. */
export function entryMarkup(entry: Titled): Markup {
  return markup`${labelMarkup(entry)}${titleMarkup(entry)}`;
}

/** With the space after it. Nothing where the title has the label already, as in "Chapter 3" or "3. Knots". */
export function labelMarkup({ label, title }: Titled): Markup {
  return label && !isNumbered(title, label) ? markup`<span class="label">${label}</span> ` : markup``;
}

function isNumbered(title: string, label: string): boolean {
  const number = label.replace(/[.:]$/, '');
  return [title, title.replace(/^\p{L}+\s/u, '')].some(
    (text) => text.startsWith(number) && /^([.:)](\s|$)|\s[–—-]|$)/.test(text.slice(number.length)),
  );
}

/** `titleHtml` is made by `resolveTitle` alone, from escaped text and a fixed list of elements. */
export function titleMarkup({ title, titleHtml }: Titled): Markup {
  return titleHtml ? new Markup(titleHtml) : markup`${title.trim() || '…'}`;
}
