import type { TocEntry } from '../toc/write-entry.js';
import { Markup, markup } from './markup.js';

type Titled = Pick<TocEntry, 'title' | 'titleHtml' | 'label'>;

/** An entry as a list of contents shows it. */
export function entryMarkup(entry: Titled): Markup {
  return markup`${labelMarkup(entry)}${titleMarkup(entry)}`;
}

/** With the space after it. Nothing where the title is no more than the label. */
export function labelMarkup({ label, title }: Titled): Markup {
  return label && label !== title ? markup`<span class="label">${label}</span> ` : markup``;
}

/** `titleHtml` is made by `resolveTitle` alone, from escaped text and a fixed list of elements. */
export function titleMarkup({ title, titleHtml }: Titled): Markup {
  return titleHtml ? new Markup(titleHtml) : markup`${title.trim() || '…'}`;
}
