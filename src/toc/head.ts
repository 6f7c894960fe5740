import { CATCHWORD_NS } from '../base/names.js';
import { parseXml } from '../xml/parse-xml.js';
import { textOf, type XmlElement, type XmlNode } from '../xml/tree.js';
import { collapseSpace } from './entry.js';

/**
 * What is said of a book outside `<toc>`. An element's name gives the XML of all elements of that name;
 * `@name` gives the value of an attribute of the root.
 */
export type Head = Record<string, string>;

export const LANGUAGE = '@xml:lang';

/** All the drops that say one same thing. */
export interface Vote {
  head: Head;
  master: boolean;
  count: number;
}

/** Element by element: a master, else the most chapters, else the first. `votes` come in the book's order. */
export function electHead(votes: Vote[]): Head {
  const ordered = votes.toSorted((a, b) => Number(b.master) - Number(a.master));
  const keys = new Set(ordered.flatMap(({ head }) => Object.keys(head)));
  return Object.fromEntries([...keys].map((key) => [key, elect(ordered, key)]));
}

function elect(votes: Vote[], key: string): string {
  const counts = new Map<string, number>();
  for (const { head, master, count } of votes) {
    if (!Object.hasOwn(head, key)) continue;
    const value = head[key] as string;
    if (master) return value;
    counts.set(value, (counts.get(value) ?? 0) + count);
  }
  return [...counts].reduce((best, other) => (other[1] > best[1] ? other : best))[0];
}

/** The plain text of the first of a head's elements. */
export function plainText(xml: string): string {
  const first = parseElements(xml).find(({ type }) => type === 'element');
  return first ? collapseSpace(textOf(first)) : '';
}

/** What a head says under one key, in a form that quotes, references and indentation do not change. '' for nothing. */
export function meaningOf(head: Head, key: string): string {
  const value = Object.hasOwn(head, key) ? (head[key] as string) : '';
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
  return parseXml(`<head>${xml}</head>`, { file: 'head' }).root.children;
}
