import { pacer } from '../../base/pace.js';
import type { UrlResolver } from '../../site/chapter-renderer.js';
import { entryMarkup } from '../../site/entry-markup.js';
import type { Language } from '../../site/language.js';
import { type Markup, markup } from '../../site/markup.js';
import { addressOf } from '../../toc/address.js';
import type { TocEntry } from '../../toc/write-entry.js';
import { contentDocument } from './content-document.js';

/** `entries` are the JSON of the top-level ones. EPUB allows no empty list, and no item that leads to nothing. */
export async function navigationDocument(
  title: string,
  language: Language,
  entries: string[],
  link: UrlResolver['link'],
): Promise<string> {
  const pace = pacer();
  const itemFor = async (entry: TocEntry): Promise<Markup[]> => {
    const address = addressOf(entry);
    const href = address && (await link(address));
    const within: Markup[] = [];
    for (const child of entry.children) within.push(...(await itemFor(child)));
    await pace();
    if (!href && within.length === 0) return [];
    const text = entryMarkup(entry);
    const label = href ? markup`<a href="${href}">${text}</a>` : markup`<span>${text}</span>`;
    return [markup`<li>${label}${within.length > 0 && markup`<ol>${within}</ol>`}</li>\n`];
  };
  const items: Markup[] = [];
  for (const json of entries) items.push(...(await itemFor(JSON.parse(json))));
  if (items.length === 0) items.push(markup`<li><a href="nav.xhtml">${title}</a></li>`);
  const body = markup`<nav epub:type="toc" role="doc-toc"><h1>${title}</h1><ol>\n${items}</ol></nav>`;
  return contentDocument(title, language, body);
}
