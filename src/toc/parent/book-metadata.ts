import { CATCHWORD_NS } from '../../base/names.js';
import { parseXml } from '../../xml/parse-xml.js';
import { textOf, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { collapseSpace } from '../entry.js';

/**
 * The content of a `source.xml` outside `<toc>`. An element's name maps to the XML of all elements of that name;
 * `@name` maps to the value of an attribute of the root.
 */
export type BookMetadata = Record<string, string>;

export const LANGUAGE = '@xml:lang';
/** In a drop's proposal only: a title that may be the book's, or just its own. */
export const GUESSED_TITLE = '?title';

/** Metadata proposed for a book, and the number of drops that propose exactly that. */
export interface MetadataCandidate {
  metadata: BookMetadata;
  master: boolean;
  count: number;
}

/** Element by element: a master, else the most chapters, else the first. `candidates` are in TOC order. */
export function chooseMetadata(candidates: MetadataCandidate[]): BookMetadata {
  const ordered = settleGuesses(candidates).toSorted((a, b) => Number(b.master) - Number(a.master));
  const keys = new Set(ordered.flatMap(({ metadata }) => Object.keys(metadata)));
  return Object.fromEntries([...keys].map((key) => [key, choose(ordered, key)]));
}

/** A guessed title is the book's where no drop states one, and more than half of the chapters guess it. */
function settleGuesses(candidates: MetadataCandidate[]): MetadataCandidate[] {
  if (!candidates.some(({ metadata }) => GUESSED_TITLE in metadata)) return candidates;
  const counts = new Map<string | undefined, number>();
  for (const { metadata, count } of candidates)
    counts.set(metadata[GUESSED_TITLE], (counts.get(metadata[GUESSED_TITLE]) ?? 0) + count);
  const total = candidates.reduce((sum, { count }) => sum + count, 0);
  const isStated = candidates.some(({ metadata }) => 'title' in metadata);
  return candidates.map(({ metadata: { [GUESSED_TITLE]: title, ...stated }, ...candidate }) => {
    const holds = title !== undefined && !isStated && 2 * (counts.get(title) ?? 0) > total;
    return { ...candidate, metadata: holds ? { title, ...stated } : stated };
  });
}

function choose(candidates: MetadataCandidate[], key: string): string {
  const counts = new Map<string, number>();
  for (const { metadata, master, count } of candidates) {
    if (!Object.hasOwn(metadata, key)) continue;
    const value = metadata[key] as string;
    if (master) return value;
    counts.set(value, (counts.get(value) ?? 0) + count);
  }
  return [...counts].reduce((best, other) => (other[1] > best[1] ? other : best))[0];
}

/** The plain text of the first element in a metadata value. */
export function plainText(xml: string): string {
  const first = parseElements(xml).find(({ type }) => type === 'element');
  return first ? collapseSpace(textOf(first)) : '';
}

/** One metadata value in canonical form, which quotes, references and indentation do not change. '' where absent. */
export function meaningOf(metadata: BookMetadata, key: string): string {
  const value = Object.hasOwn(metadata, key) ? (metadata[key] as string) : '';
  return key.startsWith('@') ? value : parseElements(value).map(canonical).join('');
}

export function canonical(node: XmlNode): string {
  if (node.type === 'text') return collapseSpace(node.value);
  if (node.type !== 'element') return `<!${node.value}>`;
  const attributes = node.attributes.filter(({ name }) => !isDeclaration(name)).map(({ name, value }) => [name, value]);
  return `<${node.name}${JSON.stringify(attributes.sort())}${node.children.map(canonical).join('')}>`;
}

/** An element's attributes less Catchword's own, with just the declarations that they need. */
export function plainAttributes(element: XmlElement): [string, string][] {
  const attributes: [string, string][] = [];
  for (const { name, uri, value } of element.attributes) {
    if (isDeclaration(name) || uri === CATCHWORD_NS) continue;
    if (uri !== '' && !name.startsWith('xml:')) attributes.push([`xmlns:${name.split(':')[0]}`, uri]);
    attributes.push([name, value]);
  }
  return attributes;
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function parseElements(xml: string): XmlNode[] {
  return parseXml(`<metadata>${xml}</metadata>`, { file: 'metadata' }).root.children;
}
