import { encodePath } from '../base/names.js';
import { escapeText, startTag } from '../xml/tree/write.js';
import { childrenOf, type Entry, type EntryDetails, type EntryKind } from './entry.js';

/** An entry as the JSON routes give it. */
export interface TocEntry extends EntryDetails {
  kind: EntryKind;
  title: string;
  uri?: string;
  href?: string;
  sort?: string;
  file?: string;
  children: TocEntry[];
}

/** An entry as it stands in `source.xml`, on lines of its own. */
export function entryLines(entry: Entry): string {
  return `    ${entryXml(entry, '    ')}\n`;
}

export function titleXml(title: string): string {
  return `<title>${escapeText(title)}</title>`;
}

export function toTocEntry(entry: Entry, documentAbove?: string): TocEntry {
  const { kind, title, attributes, path, fragment, file, details } = entry;
  const document = path === undefined ? documentAbove : `/documents/${encodePath(path)}`;
  const linked = document !== undefined && (path !== undefined || kind === 'section');
  return {
    kind,
    title,
    uri: attributes.uri,
    href: linked ? document + (fragment ? `#${encodeURIComponent(fragment)}` : '') : undefined,
    sort: attributes.sort,
    file,
    ...details,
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
