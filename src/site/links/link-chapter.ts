import { nameOf } from '../../base/names.js';
import { pacer } from '../../base/pace.js';
import type { LibraryQueries, LocatedDocument } from '../../store/queries/library-queries.js';
import { type Address, hashFor } from '../../toc/address.js';
import { collapseSpace } from '../../toc/entry.js';
import type { Heading, PlaceInBook } from '../../toc/in-book/outline.js';
import { escapeAttribute, escapeText } from '../../xml/tree/write.js';
import type { UrlResolver } from '../chapter-renderer.js';
import { labelMarkup, titleMarkup } from '../entry-markup.js';
import { Markup, markup } from '../markup.js';
import { isRelative } from '../render/outside-url.js';
import type { HeadingContent, Link, Picture, Piece, Rendering } from '../render/render-task.js';
import { followLink } from './follow-link.js';
import { locateImage, parseReference } from './locate-reference.js';
import { markGap } from './mark-gap.js';
import type { Targets } from './targets.js';

export interface Setting {
  library: LibraryQueries;
  targets: Targets;
  urlResolver: UrlResolver;
  book: string;
  document: LocatedDocument;
  place: PlaceInBook | undefined;
}

/** Joins a rendering's pieces, with its links and images resolved against the current library. */
export async function linkChapter({ pieces, ids, imageFolders }: Rendering, setting: Setting): Promise<Markup> {
  const { library, targets, urlResolver, book, document, place } = setting;
  const own = new Set(ids);
  const pace = pacer();

  const join = async (some: Piece[]): Promise<string> => {
    let text = '';
    for (const piece of some) {
      if (typeof piece === 'string') text += piece;
      else if ('fragments' in piece) text += await heading(piece);
      else text += await ('href' in piece ? link(piece) : picture(piece));
      await pace();
    }
    return text;
  };

  const titleOf = async ({ path, fragment = '' }: Address, numbered = false): Promise<string | undefined> => {
    const headings = library.inBook(book, path)?.headings;
    const titles = fragment ? await targets.titlesIn(book, path) : undefined;
    const listings = library.listings(path);
    const whole = (listings.find((listing) => listing.book === book) ?? listings[0])?.title;
    const title = titles?.get(fragment) || whole;
    // A chapter's entry has no fragment, and a link to it may have that of its root, whose id comes first.
    const isRoot = !fragment || (titles?.keys().next().value === fragment && title === whole);
    const entry = headings?.get(fragment) ?? (isRoot ? headings?.get('') : undefined);
    // A target that gives references a text of its own keeps it.
    return entry && (entry.refers || title === entry.title) ? nameOfHeading(entry, numbered) : title;
  };

  const heading = async ({ fragments, content, hasLabel }: HeadingContent): Promise<string> => {
    const entry = fragments.map((fragment) => place?.headings.get(fragment)).find(Boolean);
    const own = await join(content);
    if (!entry) return own;
    const isLabelled =
      hasLabel || (entry.label && !entry.title.startsWith(entry.label) && startsWith(own, entry.label));
    const label = isLabelled ? '' : labelMarkup(entry).text;
    if (!entry.refers) return label + own;
    const notes = content.filter(
      (piece) => typeof piece !== 'string' && 'href' in piece && piece.linkAttributes.includes('doc-noteref'),
    );
    return label + titleMarkup(entry).text + (await join(notes));
  };

  const link = async (piece: Link): Promise<string> => {
    const { href, attributes, linkAttributes, content, guessed, numbered } = piece;
    const target = await followLink(href, own, setting);
    if (!('path' in target)) return markGap(piece, target, await join(content));
    const isHere = target.path === document.path && own.has(target.fragment ?? '');
    const url = isHere ? hashFor(target.fragment) : await urlResolver.link(target);
    const named = target.heading && nameOfHeading(target.heading, numbered);
    const title = guessed && !isHere && (named ?? (await titleOf(target, numbered)));
    const text = title ? escapeText(title) : await join(content);
    if (!url) return `<span${attributes}>${text}</span>`;
    return `<a${attributes}${linkAttributes} href="${escapeAttribute(url)}">${text}</a>`;
  };

  const picture = async ({ src, alt, base = '', attributes, imageAttributes }: Picture): Promise<string> => {
    const { name } = parseReference(src);
    const path =
      isRelative(src) &&
      locateImage(library, document, name, { base: parseReference(base).name, folders: imageFolders });
    const url = path && (await urlResolver.image(path));
    if (url) return `<img${attributes}${imageAttributes}${markup` src="${url}" alt="${alt}"`.text}/>`;
    const text = alt || (src.startsWith('data:') ? '' : nameOf(name));
    return `<span${attributes}>${markup`<span class="no-image">${text}</span>`.text}</span>`;
  };

  return new Markup(await join(pieces));
}

/** Such as "Chapter 3, Title". */
function nameOfHeading({ series, label, title }: Heading, numbered = false): string {
  if (!numbered || !series || !label) return title;
  return `${series.replace(/^./, (first) => first.toUpperCase())} ${label}, ${title}`;
}

function startsWith(html: string, text: string): boolean {
  return collapseSpace(html.replace(/<[^>]*>/g, '')).startsWith(escapeText(text));
}
