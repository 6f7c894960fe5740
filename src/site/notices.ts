import { addressOf } from '../toc/address.js';
import type { EntryDetails, NoticeLink } from '../toc/entry.js';
import type { UrlResolver } from './chapter-renderer.js';
import { Markup, markup } from './markup.js';
import type { Linker } from './site.js';

type Noticed = Pick<EntryDetails, 'notices' | 'concerns'>;

interface Wording {
  /** On the article's entry, and on its page. */
  mark: string;
  sentence: string;
  /** On the notice, before its article's title. */
  back: string;
}

/** The gravest first. */
const WORDINGS = new Map<string, Wording>([
  ['retraction', { mark: 'Retracted', sentence: 'This article has been retracted.', back: 'Retraction of' }],
  [
    'partial-retraction',
    { mark: 'Partly retracted', sentence: 'Part of this article has been retracted.', back: 'Partial retraction of' },
  ],
  [
    'expression-of-concern',
    {
      mark: 'Expression of concern',
      sentence: 'There is an expression of concern about this article.',
      back: 'Expression of concern about',
    },
  ],
  ['correction', { mark: 'Corrected', sentence: 'This article has a correction.', back: 'Correction to' }],
  ['addendum', { mark: 'Addendum', sentence: 'This article has an addendum.', back: 'Addendum to' }],
]);
const OTHER: Wording = { mark: 'Notice', sentence: 'There is a notice on this article.', back: 'Notice on' };

/** A chapter's body with its notices, or its articles, at the top. Every output that shows the chapter has them. */
export async function withNoticeBoxes(body: Markup, noticed: Noticed, urlResolver: UrlResolver): Promise<Markup> {
  const box = async (link: NoticeLink, lead: string, className: string): Promise<Markup> => {
    const address = addressOf(link);
    const url = (address && (await urlResolver.link(address))) ?? doiUrl(link);
    return markup`<aside class="${className}"><p><strong lang="en">${lead}</strong> ${named(link, url)}</p></aside>`;
  };
  const boxes = await Promise.all([
    ...gravestFirst(noticed.notices).map((link) =>
      box(link, wordingOf(link).sentence, isGrave(link) ? 'note warning' : 'note'),
    ),
    ...(noticed.concerns ?? []).map((link) => box(link, `${wordingOf(link).back}:`, 'note')),
  ]);
  if (boxes.length === 0) return body;
  const start = /^\s*<article(?:\s[^>]*)?>/.exec(body.text)?.[0] ?? '';
  return markup`${new Markup(start)}${boxes}${new Markup(body.text.slice(start.length))}`;
}

/** The lines below an entry in a table of contents. */
export function noticeLines({ notices, concerns = [] }: Noticed, link: Linker): Markup[] {
  const line = (one: NoticeLink, lead: string, isGraveOne: boolean): Markup => {
    const address = addressOf(one);
    const name = named(one, (address && link(address)) ?? doiUrl(one));
    return markup`<p class="cw-noticed"><strong lang="en"${isGraveOne && markup` data-grave`}>${lead}</strong> ${name}</p>`;
  };
  return [
    ...gravestFirst(notices).map((one) => line(one, wordingOf(one).mark, isGrave(one))),
    ...concerns.map((one) => line(one, wordingOf(one).back, false)),
  ];
}

/** A word for the gravest notice on an entry, where there is room for no more. */
export function noticeMark({ notices }: Noticed): Markup | undefined {
  const [gravest] = gravestFirst(notices);
  return gravest && markup` <small lang="en">(${wordingOf(gravest).mark})</small>`;
}

function named({ title, doi }: NoticeLink, url: string | undefined): Markup {
  const name = title || (doi && `doi:${doi}`);
  return url ? markup`<a href="${url}">${name || url}</a>` : markup`${name}`;
}

function doiUrl({ doi }: NoticeLink): string | undefined {
  return doi && `https://doi.org/${encodeURIComponent(doi).replaceAll('%2F', '/')}`;
}

function wordingOf({ type }: NoticeLink): Wording {
  return WORDINGS.get(type) ?? OTHER;
}

function isGrave({ type }: NoticeLink): boolean {
  return type !== 'correction' && type !== 'addendum';
}

function gravestFirst(links: NoticeLink[] = []): NoticeLink[] {
  const types = [...WORDINGS.keys()];
  return links.toSorted((a, b) => types.indexOf(a.type) - types.indexOf(b.type));
}
