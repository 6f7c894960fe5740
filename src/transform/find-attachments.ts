import { posix } from 'node:path';
import { folderOf } from '../base/names.js';
import { divisionsOf } from '../toc/entry.js';
import type { TocContribution } from '../toc/record.js';
import type { ReadResult } from '../xml/read-options.js';
import { unescapeAttribute } from '../xml/scan.js';

// The tree that a stylesheet sees leaves out the paragraphs, so links are looked for in the text. The pattern begins at
// the extension and looks back from there, which costs next to nothing where there is no such link.
const LINK =
  /\.(?:xml|zip|epub)(?=["'#?])(?<=<[^<>]{1,4096}[\s:](?:href|src|url|fileref|target|data)\s*=\s*(?:"([^"<]{1,2048})|'([^'<]{1,2048})))/gi;
const NOT_MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>/gs;
const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** The XML files and archives that a chapter links to, by inbox path. It is published at `path`. */
export function findAttachments(
  path: string,
  { text, inclusions }: ReadResult,
  contributions: TocContribution[],
): string[] | undefined {
  if (contributions.length === 0 || text.search(LINK) < 0) return undefined;
  const targets = new Set<string>();
  for (const [, double, single] of text.replace(NOT_MARKUP, '').matchAll(LINK)) {
    const href = decode(unescapeAttribute(double ?? single ?? '').trim());
    if (!HAS_SCHEME.test(href)) targets.add(posix.resolve('/', folderOf(path), href).slice(1).normalize('NFC'));
  }
  const listed = contributions.flatMap(({ entries }) => entries.flatMap((entry) => divisionsOf(entry)));
  for (const { lists = path } of listed) targets.delete(lists);
  for (const included of inclusions) if (included.how === 'listed') targets.delete(included.path.normalize('NFC'));
  return targets.size > 0 ? [...targets] : undefined;
}

function decode(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}
