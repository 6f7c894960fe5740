import { nameOf } from '../base/names.js';
import { pacer } from '../base/pace.js';
import type { LibraryQueries, LocatedDocument } from '../store/queries/library-queries.js';
import { type Address, hashFor } from '../toc/address.js';
import { escapeAttribute, escapeText } from '../xml/tree/write.js';
import type { UrlResolver } from './chapter-renderer.js';
import { locateImage, locateReference, parseReference } from './locate-reference.js';
import { Markup, markup } from './markup.js';
import { isRelative } from './render/outside-url.js';
import type { Link, Picture, Piece, Rendering } from './render/render-task.js';
import type { Targets } from './targets.js';

export interface Setting {
  library: LibraryQueries;
  targets: Targets;
  urlResolver: UrlResolver;
  book: string;
  document: LocatedDocument;
}

/** Joins a rendering's pieces, with its links and images resolved against the current library. */
export async function linkChapter({ pieces, ids, imageFolders }: Rendering, setting: Setting): Promise<Markup> {
  const { library, targets, urlResolver, book, document } = setting;
  const own = new Set(ids);
  const pace = pacer();

  const join = async (some: Piece[]): Promise<string> => {
    let text = '';
    for (const piece of some) {
      if (typeof piece === 'string') text += piece;
      else text += await ('href' in piece ? link(piece) : picture(piece));
      await pace();
    }
    return text;
  };

  const targetOf = async (href: string): Promise<Address | undefined> => {
    const { name, fragment } = parseReference(href);
    if (!name && (!fragment || own.has(fragment))) return { path: document.path, fragment };
    const path = name
      ? locateReference(library, document, name)
      : await targets.chapterWithId(book, fragment, document.path);
    return path === undefined ? undefined : { path, fragment };
  };

  const titleOf = async ({ path, fragment }: Address): Promise<string | undefined> =>
    (fragment && (await targets.titlesIn(path)).get(fragment)) || library.listings(path)[0]?.title;

  const link = async ({ href, attributes, linkAttributes, content, guessed }: Link): Promise<string> => {
    const target = await targetOf(href);
    const isHere = target?.path === document.path && own.has(target.fragment ?? '');
    const url = isHere ? hashFor(target.fragment) : target && (await urlResolver.link(target));
    const title = guessed && target && !isHere && (await titleOf(target));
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
