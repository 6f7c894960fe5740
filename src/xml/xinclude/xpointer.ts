import type { XmlPeek } from '../read-options.js';
import { localOf, XML_NAMESPACE } from '../tree/namespaces.js';
import { attributeOf, elementsOf, type XmlElement } from '../tree/tree.js';
import type { Selection, XPathPointer } from './selection.js';
import { splitPointer } from './xpointer-parts.js';

/** One way to the target: from the element with an id, or else from the document, down by child numbers. */
export interface Pointer {
  id: string | undefined;
  /** The local name that the element must have. */
  name?: string;
  steps: number[];
  /** Selects the children in place of the element. */
  children?: 'elements' | 'nodes';
}

interface Entry {
  element: XmlElement;
  parent?: Entry;
}

/** Far past any real pointer, and short of what would overflow the stack of a pattern. */
const MAX_LENGTH = 10_000;
const XPATH_SCHEMES = ['xpointer', 'xpath1', 'xpath'];
const ELEMENT = /^([^\s/]*)((?:\/[1-9]\d*)*)$/;
const XPATH =
  /^(?:id\(\s*["']([^"']+)["']\s*\)|\/\/([^\s/[]+)\[@(?:xml:)?id\s*=\s*["']([^"']+)["']\]|\/([^\s/[]+))(\/\*|\/node\(\))?$/;

const indexes = new WeakMap<XmlElement, Map<string, Entry>>();

/** The parts of an `xpointer` attribute whose schemes are known, in the order in which they are to be tried. */
export function parsePointers(xpointer: string): (Pointer | XPathPointer)[] {
  if (xpointer.length > MAX_LENGTH) return [];
  if (!xpointer.includes('(')) return [{ id: xpointer.trim(), steps: [] }];
  let namespaces: Record<string, string> = {};
  return splitPointer(xpointer).flatMap(({ scheme, body }) => {
    const [, prefix, uri = ''] = scheme === 'xmlns' ? (/^([^\s=]+)\s*=\s*(.*)$/s.exec(body) ?? []) : [];
    if (prefix) namespaces = { ...namespaces, [prefix]: uri };
    if (scheme === 'element') return parseElementScheme(body);
    return XPATH_SCHEMES.includes(scheme) ? parseXPath(body, namespaces) : [];
  });
}

/** Whether an `xpointer` is just another way to name the whole file, as some editors write every include. */
export function pointsToRoot(xpointer: string, { local, attributes }: XmlPeek): boolean {
  const [pointer] = parsePointers(xpointer);
  if (!pointer || 'xpath' in pointer || pointer.children || !['*', local].includes(pointer.name ?? '*')) return false;
  if (pointer.id === undefined) return pointer.steps.join() === '1';
  return pointer.steps.length === 0 && [attributes['xml:id'], attributes.id].includes(pointer.id);
}

export function select(root: XmlElement, { id, name = '*', steps, children }: Pointer): Selection | undefined {
  let entry = id === undefined ? undefined : indexOf(root).get(id);
  if (id !== undefined && !entry) return undefined;
  for (const step of steps) {
    const element = (entry ? elementsOf(entry.element) : [root])[step - 1];
    if (!element) return undefined;
    entry = { element, parent: entry };
  }
  if (!entry || (name !== '*' && name !== entry.element.local)) return undefined;
  const { element, parent } = entry;
  if (!children) return { nodes: [element], ancestors: lineOf(parent) };
  return { nodes: children === 'nodes' ? element.children : elementsOf(element), ancestors: lineOf(entry) };
}

function parseElementScheme(body: string): Pointer[] {
  const [whole, id, steps = ''] = ELEMENT.exec(body) ?? [];
  return whole ? [{ id: id || undefined, steps: steps.split('/').slice(1).map(Number) }] : [];
}

/** The usual forms need no engine. */
function parseXPath(body: string, namespaces: Record<string, string>): (Pointer | XPathPointer)[] {
  const [whole, id, name, idByAttribute, rootName, tail] = XPATH.exec(body) ?? [];
  if (!whole || /[()]/.test(name ?? rootName ?? '')) return [{ xpath: body, namespaces }];
  const children = tail === undefined ? undefined : tail === '/*' ? 'elements' : 'nodes';
  return [{ id: id ?? idByAttribute, name: localOf(name ?? rootName ?? '*'), steps: rootName ? [1] : [], children }];
}

function indexOf(root: XmlElement): Map<string, Entry> {
  const known = indexes.get(root);
  if (known) return known;
  const index = new Map<string, Entry>();
  const visit = (entry: Entry): void => {
    for (const id of [attributeOf(entry.element, 'id', XML_NAMESPACE), attributeOf(entry.element, 'id')]) {
      if (id !== undefined && !index.has(id)) index.set(id, entry);
    }
    for (const element of elementsOf(entry.element)) visit({ element, parent: entry });
  };
  visit({ element: root });
  indexes.set(root, index);
  return index;
}

function lineOf(entry: Entry | undefined): XmlElement[] {
  return entry ? [...lineOf(entry.parent), entry.element] : [];
}
