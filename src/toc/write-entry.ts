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
export function entryLines(entry: Entry): string {
  return `    ${entryXml(entry, '    ')}\n`;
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

function entryXml({ attributes, content }: Entry, indent: string): string {
  const open = startTag('toc-entry', Object.entries(attributes));
  const inner = `${indent}  `;
  const items = content.map((item) => (typeof item === 'string' ? item : entryXml(item, inner)));
  const short = content.length === 0 || (content.length === 1 && typeof content[0] === 'string');
  const mixed = items.some((item) => !item.startsWith('<'));
  if (short || mixed) return `${open}${items.join('')}</toc-entry>`;
  return `${open}\n${inner}${items.join(`\n${inner}`)}\n${indent}</toc-entry>`;
}
