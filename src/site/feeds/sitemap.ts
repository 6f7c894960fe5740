import { pacer } from '../../base/pace.js';
import type { Book } from '../../catalog/tables/books.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { markup } from '../markup.js';
import type { SiteUrls } from '../site.js';

/** Those of one file, as sitemaps.org has them. */
const LIMITS = { urls: 50_000, bytes: 52_428_800 };
const MAX_URL_LENGTH = 2047;

/** The sitemap of these books, by file name. `urls` are absolute. */
export async function sitemapFiles(
  library: LibraryQueries,
  urls: SiteUrls,
  books: Book[],
): Promise<Map<string, string>> {
  const pages = new Set([urls.shelf()]);
  const pace = pacer();
  for (const { uri } of books) {
    pages.add(urls.book(uri));
    const link = urls.linker(uri);
    for (const { path } of library.pages(uri)) {
      const url = link({ path });
      if (url) pages.add(url);
      await pace();
    }
  }
  return splitSitemap([...pages], urls.root);
}

/** `sitemap.xml` lists the pages; or where they are too many for one file, the files that do. */
export function splitSitemap(pages: string[], root: string): Map<string, string> {
  const frame = Buffer.byteLength(xmlOf('urlset', []));
  const parts: string[][] = [[]];
  let bytes = frame;
  for (const page of pages.filter(({ length }) => length <= MAX_URL_LENGTH)) {
    const line = lineOf('url', page);
    if (parts.at(-1)?.length === LIMITS.urls || bytes + Buffer.byteLength(line) > LIMITS.bytes) {
      parts.push([]);
      bytes = frame;
    }
    parts.at(-1)?.push(line);
    bytes += Buffer.byteLength(line);
  }
  if (parts.length === 1) return new Map([['sitemap.xml', xmlOf('urlset', parts.flat())]]);
  const files = new Map(parts.map((lines, index) => [`sitemap-${index + 1}.xml`, xmlOf('urlset', lines)]));
  const lines = [...files.keys()].map((name) => lineOf('sitemap', root + name));
  return files.set('sitemap.xml', xmlOf('sitemapindex', lines));
}

function lineOf(name: string, url: string): string {
  return markup`<${name}><loc>${url}</loc></${name}>\n`.text.replaceAll("'", '&apos;');
}

function xmlOf(name: string, lines: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${lines.join('')}</${name}>
`;
}
