import { addressOf } from '../../toc/address.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { entryMarkup } from '../entry-markup.js';
import { attributes, type Markup, type MarkupContent, markup } from '../markup.js';
import { noticeLines } from '../notices.js';
import type { Linker } from '../site.js';
import { counted, ENGLISH } from './layout.js';

export const ENTRIES_PER_PAGE = 200;
/** Above this total, what an entry holds is left for a page of its own. */
const MAX_NESTED = 3000;
/** A table of contents with no more entries than this shows its sections unfolded. */
const SHORT = 80;
const MAX_AUTHORS = 8;
const ARTICLES: [string, string] = ['article', 'articles'];
const ENTRIES: [string, string] = ['entry', 'entries'];

interface Context {
  /** The numbers of the entry that holds these, and how many of its own come before them. */
  part: string | undefined;
  offset: number;
  link: Linker;
  partUrl(part: string): string;
  /** The letters of the book's index, by the numbers of the entries that start them. */
  letters?: Map<string, string>;
  /** The title of the entry that holds these. */
  heading?: string;
  isIssue?: boolean;
}

/** The tree of a book's page. */
export function contentsList(entries: TocEntry[], context: Context): Markup {
  const { part, offset, link, partUrl, letters, heading, isIssue } = context;
  const isShort = sizeOf(entries) <= SHORT;
  let room = MAX_NESTED;

  const list = (some: TocEntry[], above: string | undefined, holder?: string, skipped = 0): Markup => {
    // An issue's own headings stand for its articles' subjects.
    const isHeaded = (subject: string | undefined): boolean => holder !== undefined && (isIssue || subject === holder);
    const items = some.map((entry, index) => {
      const { subject } = entry;
      const startsRun = subject !== some[index - 1]?.subject && !isHeaded(subject);
      // What has no subject must not seem to stand under the one before it.
      const head = subject ?? (entry.kind === 'chapter' ? markup`<span ${ENGLISH}>Other</span>` : undefined);
      return item(entry, `${above ? `${above}.` : ''}${skipped + index + 1}`, startsRun ? head : undefined);
    });
    return markup`<ol>${items}</ol>`;
  };

  const item = (entry: TocEntry, numbers: string, subject: MarkupContent): Markup => {
    const { kind, authors = [], pages } = entry;
    const names = authors.length > MAX_AUTHORS ? [...authors.slice(0, MAX_AUTHORS - 1), 'et al.'] : authors;
    const letter = letters?.get(numbers);
    const hasHead = letter !== undefined && letter !== entry.title.toUpperCase();
    return markup`<li data-kind="${kind}"${attributes({ id: letter && entryAnchor(numbers) })}>${hasHead && markup`<div class="cw-letter">${letter}</div>`}${subject && markup`<h3 class="cw-subject">${subject}</h3>`}
<div class="cw-entry">${entryLabel(entry, link)}${pages && markup`<span class="cw-pages">${pages}</span>`}</div>
${names.length > 0 && markup`<p class="cw-authors">${names.join(', ')}</p>`}${noticeLines(entry, link)}${within(entry, numbers)}</li>`;
  };

  const within = ({ kind, title, children, uri }: TocEntry, numbers: string): Markup | undefined => {
    if (children.length === 0) return undefined;
    const areSections = children.every((child) => child.kind === 'section');
    const count = areSections
      ? counted(children.length, 'section')
      : counted(children.length, ...(isIssue ? ARTICLES : ENTRIES));
    if (children.length > Math.min(room, ENTRIES_PER_PAGE)) {
      return markup`<a class="cw-more" href="${partUrl(numbers)}" ${ENGLISH}>${count}</a>`;
    }
    room -= children.length;
    const isIndexed = [...(letters?.keys() ?? [])].some((start) => start.startsWith(`${numbers}.`));
    if (isShort || isIndexed || !areSections || kind === 'section') return list(children, numbers, title);
    return markup`<details data-fold="${uri ?? numbers}"><summary><span ${ENGLISH}>${count}</span></summary>${list(children, numbers, title)}</details>`;
  };

  return markup`<div class="cw-contents">${list(entries, part, heading, offset)}</div>`;
}

/** The id of the entry that has these numbers, where it starts a letter. */
export function entryAnchor(numbers: string): string {
  return `entry-${numbers}`;
}

export function entryLabel(entry: TocEntry, link: Linker, isCurrent = false, mark?: Markup): Markup {
  const address = addressOf(entry);
  const url = address && link(address);
  const title = markup`${entryMarkup(entry)}${mark}`;
  if (!url) return markup`<span>${title}</span>`;
  return markup`<a href="${url}"${attributes({ 'aria-current': isCurrent && 'page' })}>${title}</a>`;
}

function sizeOf(entries: TocEntry[]): number {
  return entries.reduce((sum, { children }) => sum + 1 + sizeOf(children), 0);
}
