import { undeclaredPrefixes } from '../scan.js';
import { declarationOf, namespacesIn } from './namespaces.js';
import type { XmlDocument, XmlElement } from './tree.js';

export type AttributePair = readonly [name: string, value: string];

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, escapeCharacter);
}

/** For a value in double quotes. A parser would turn a literal tab or line end into a space. */
export function escapeAttribute(value: string): string {
  return value.replace(/[&<>"\t\n\r]/g, escapeCharacter);
}

export function startTag(name: string, attributes: readonly AttributePair[] = []): string {
  return `<${name}${writeAttributes(attributes)}>`;
}

/** Each with a space before it. */
export function writeAttributes(attributes: readonly AttributePair[]): string {
  return attributes.map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`).join('');
}

/** The element's source text, made well-formed on its own. `ancestors` run from the root down. */
export function detach(document: XmlDocument, element: XmlElement, ancestors: readonly XmlElement[]): string {
  const source = document.text.slice(element.start, element.end);
  const inherited = [...namespacesIn(ancestors)].filter(([, uri]) => uri !== '');
  if (inherited.length === 0) return source;
  // This scans the text and not the tree, which may lack skipped elements.
  const used = undeclaredPrefixes(source);
  const declarations = inherited
    .filter(([prefix]) => used.has(prefix))
    .map(([prefix, uri]): AttributePair => [declarationOf(prefix), uri]);
  const nameEnd = element.name.length + 1;
  return source.slice(0, nameEnd) + writeAttributes(declarations) + source.slice(nameEnd);
}

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? character;
}
