import { posix } from 'node:path';
import { CATCHWORD_NS } from '../base/names.js';
import { attributeOf, elementsOf, textOf, type XmlDocument, type XmlElement } from '../xml/tree/tree.js';
import { detach, escapeText } from '../xml/tree/write.js';
import { collapseSpace, type Entry, type EntryDetails } from './entry.js';
import { readConditions, readFilter } from './in-book/conditions.js';
import { hasTitleParts, readTitleParts } from './in-book/title.js';
import { plainAttributes } from './parent/book-metadata.js';
import { titleXml } from './write-entry.js';

export interface EntryContext {
  book: string;
  /** The library path that a URI names, where it is a document of the current run. */
  ownPath?(uri: string): string | undefined;
}

/** The entries of a parent document, be it a stylesheet's result or a file in the library. */
export function readEntries(parent: XmlDocument, context: EntryContext): Entry[] {
  const read = (element: XmlElement, ancestors: XmlElement[], above?: string): Entry => {
    const entry = locate(element, above, context);
    const inside = [...ancestors, element];
    const mixed = element.children.some((node) => node.type === 'text' && node.value.trim() !== '');
    const title = elementsOf(element).find(({ local }) => local === 'title');
    if (title) readTitle(title, entry);
    for (const node of element.children) {
      if (node.type === 'text' && mixed) entry.content.push(escapeText(node.value));
      else if (node.type === 'text') continue;
      else if (node.type !== 'element') entry.content.push(parent.text.slice(node.start, node.end));
      else if (node.uri === CATCHWORD_NS) readEntryDirective(node, entry);
      else if (isEntry(node)) entry.content.push(read(node, inside, entry.lists ?? entry.path ?? above));
      else if (node === title && entry.titleParts) entry.content.push(titleXml(entry.title));
      else {
        entry.content.push(detach(parent, node, inside));
        readDetail(node, entry);
      }
    }
    return entry;
  };
  const { root } = parent;
  const toc = elementsOf(root).find(isToc);
  return toc ? elementsOf(toc).flatMap((element) => (isEntry(element) ? [read(element, [root, toc])] : [])) : [];
}

export function isToc({ local }: XmlElement): boolean {
  return local === 'toc';
}

function isEntry({ local }: XmlElement): boolean {
  return local === 'toc-entry';
}

/** Starts an entry from its attributes: the document that it names, and from that its kind. */
function locate(element: XmlElement, above: string | undefined, context: EntryContext): Entry {
  const attributes = Object.fromEntries(plainAttributes(element));
  const entry: Entry = { kind: 'chapter', title: '', attributes, content: [] };
  for (const { uri, local, value } of element.attributes) {
    if (uri !== CATCHWORD_NS) continue;
    if (local === 'derived' && value === 'title') entry.derived = entry.byTitle = true;
    else if (local === 'derived') entry.derived = value === 'true';
    else if (local === 'identity') entry.identity = value;
    else if (local === 'file') entry.lists = value.normalize('NFC');
    else if (local === 'section') entry.listsSection = value;
    else if (local === 'toc') entry.outOfToc = value === 'no';
    else if (local === 'scope') entry.scope = value;
  }
  Object.assign(entry, readMarks(element));
  const uri = attributes.uri?.trim().normalize('NFC');
  if (attributes.kind === 'part' || (!uri && entry.lists === undefined)) entry.kind = 'part';
  if (!uri || /^[a-z][a-z\d+.-]+:/i.test(uri)) return entry;

  const hash = fragmentStart(uri, above, context);
  const target = hash < 0 ? uri : uri.slice(0, hash);
  const own = context.ownPath?.(target);
  const path = own ?? (target === '' ? above : posix.resolve('/', context.book, target).slice(1));
  if (own) attributes.uri = `/${own}${uri.slice(target.length)}`;
  if (hash >= 0) entry.fragment = uri.slice(hash + 1);
  if (path === above && hash >= 0) entry.kind = 'section';
  else entry.path = path;
  return entry;
}

/** What the attributes of an entry, or of a `cw:entry`, say of its conditions and its label. */
export function readMarks(
  element: XmlElement,
): Pick<Entry, 'conditions' | 'label' | 'numbering' | 'restart' | 'partId'> {
  const entry: ReturnType<typeof readMarks> = {};
  for (const { uri, local, value } of element.attributes) {
    if (uri !== CATCHWORD_NS) continue;
    if (local === 'if') entry.conditions = readConditions(value);
    else if (local === 'label' && value.trim()) entry.label = collapseSpace(value);
    else if (local === 'counter') entry.numbering = { counter: value, format: attributeOf(element, 'format', uri) };
    else if (local === 'id') entry.partId = value;
    else if (local === 'restart') entry.restart = value === 'true';
  }
  return entry;
}

/** -1 where there is no fragment. A file's name may hold a `#` too. */
function fragmentStart(uri: string, above: string | undefined, context: EntryContext): number {
  if (above !== undefined && uri.startsWith(`/${above}#`)) return above.length + 1;
  return uri.includes('#') && !context.ownPath?.(uri) ? uri.lastIndexOf('#') : -1;
}

function readTitle(title: XmlElement, entry: Entry): void {
  entry.title = collapseSpace(textOf(title));
  if (hasTitleParts(title)) entry.titleParts = readTitleParts(title);
}

function readEntryDirective(element: XmlElement, entry: Entry): void {
  if (element.local === 'filter') entry.filters = [...(entry.filters ?? []), readFilter(element)];
}

function readDetail(element: XmlElement, entry: Entry): void {
  const { local } = element;
  if (local !== 'author' && local !== 'pages' && local !== 'doi' && local !== 'subject') return;
  const details: EntryDetails = entry.details ?? {};
  const text = collapseSpace(textOf(element));
  if (local === 'author') details.authors = [...(details.authors ?? []), text];
  else details[local] ??= text;
  entry.details = details;
}
