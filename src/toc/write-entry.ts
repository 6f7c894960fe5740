import { encodePath } from '../base/names.js';
import { escapeText, startTag } from '../xml/tree/write.js';
import { childrenOf, type Entry, type EntryDetails, type EntryKind, type InBook } from './entry.js';

/** An entry as the JSON routes give it. */
export interface TocEntry extends EntryDetails {
  kind: EntryKind;
  title: string;
  titleHtml?: string;
  label?: string;
  uri?: string;
  href?: string;
  sort?: string;
  file?: string;
  children: TocEntry[];
}

/** An entry as the catalog has it. Without `inBook` at any depth, it is just what the routes give. */
export interface StoredEntry extends TocEntry {
  inBook?: InBook;
  children: StoredEntry[];
}

/** An entry as it stands in `source.xml`, on lines of its own. */
export function entryLines(entry: Entry, depth = 0): string {
  const indent = indentAt(depth);
  return `${indent}${entryXml(entry, indent)}\n`;
}

/** The lines of an entry that is not mixed, and that further children and then its `closingLine` follow. */
export function openingLines({ attributes, content }: Entry, depth: number): string {
  const inner = indentAt(depth + 1);
  const lines = content.map((item) => (typeof item === 'string' ? `${inner}${item}\n` : entryLines(item, depth + 1)));
  return `${indentAt(depth)}${startTag('toc-entry', Object.entries(attributes))}\n${lines.join('')}`;
}

export function closingLine(depth: number): string {
  return `${indentAt(depth)}</toc-entry>\n`;
}

/** It has text of its own, so no white space may be added to it. */
export function isMixed({ content }: Entry): boolean {
  return content.some((item) => typeof item === 'string' && !item.startsWith('<'));
}

export function titleXml(title: string): string {
  return `<title>${escapeText(title)}</title>`;
}

export function toTocEntry(entry: Entry, documentAbove?: string): StoredEntry {
  const { kind, title, titleHtml, label, attributes, path, fragment, file, details, inBook } = entry;
  const document = path === undefined ? documentAbove : `/documents/${encodePath(path)}`;
  const linked = document !== undefined && (path !== undefined || kind === 'section');
  return {
    kind,
    title,
    titleHtml,
    label,
    uri: attributes.uri,
    href: linked ? document + (fragment ? `#${encodeURIComponent(fragment)}` : '') : undefined,
    sort: attributes.sort,
    file,
    ...details,
    inBook,
    children: childrenOf(entry).map((child) => toTocEntry(child, document)),
  };
}

function indentAt(depth: number): string {
  return '  '.repeat(depth + 2);
}

function entryXml(entry: Entry, indent: string): string {
  const { attributes, content } = entry;
  const open = startTag('toc-entry', Object.entries(attributes));
  const inner = `${indent}  `;
  const items = content.map((item) => (typeof item === 'string' ? item : entryXml(item, inner)));
  const short = content.length === 0 || (content.length === 1 && typeof content[0] === 'string');
  if (short || isMixed(entry)) return `${open}${items.join('')}</toc-entry>`;
  return `${open}\n${inner}${items.join(`\n${inner}`)}\n${indent}</toc-entry>`;
}
