import { CATCHWORD_NS } from '../base/names.js';
import { type Filter, isExcluded } from '../toc/in-book/conditions.js';
import type { ReadResult } from '../xml/read-options.js';
import { attributeOf, elementsOf, type XmlElement, type XmlNode } from '../xml/tree/tree.js';
import type { FormatRule } from './declarations.js';
import { hideRules } from './formats.js';

// Takes out of a document what its book's filters exclude and its format hides. The root always stays.

export type IsOmitted = (element: Pick<XmlElement, 'local' | 'attributes'>) => boolean;

/** Undefined where nothing can be left out. */
export function omissionTest(hide: FormatRule[], filters: readonly Filter[] = []): IsOmitted | undefined {
  if (hide.length + filters.length === 0) return undefined;
  const names = new Set(hide.flatMap((rule) => rule.elements ?? []));
  const classes = new Set(hide.flatMap((rule) => rule.class ?? []));
  return ({ local, attributes }) =>
    names.has(local) ||
    attributes.some(
      ({ name, value }) =>
        (name === 'class' && classes.size > 0 && value.split(/\s+/).some((word) => classes.has(word))) ||
        (filters.length > 0 && isExcluded({ [name]: value }, filters)),
    );
}

/** The tree alone changes, and not the text. */
export function filterDocument(document: ReadResult, filters?: readonly Filter[]): ReadResult {
  const isOmitted = omissionTest(hideRules(document.peek), filters);
  if (!isOmitted) return document;
  const children = omitFromTree(document.children, isOmitted);
  return { ...document, children, root: children.find(({ type }) => type === 'element') as XmlElement };
}

/** The text of the root element, as it is written but for what is left out. */
export function filteredText({ text, root, peek }: ReadResult, filters: readonly Filter[]): string {
  const isOmitted = omissionTest(hideRules(peek), filters);
  let kept = '';
  let from = root.start;
  const visit = (element: XmlElement): void => {
    if (!isOmitted?.(element)) elementsOf(element).forEach(visit);
    else {
      kept += text.slice(from, element.start);
      from = element.end;
    }
  };
  if (isOmitted) elementsOf(root).forEach(visit);
  return kept + text.slice(from, root.end);
}

/**
 * The children of a document, less what is left out. The nodes given are not changed. An element that loses earlier
 * siblings of its name keeps its number among them in `cw:position`, since its generated id is made from that.
 */
export function omitFromTree(children: XmlNode[], isOmitted: IsOmitted): XmlNode[] {
  const prune = (parent: XmlElement): XmlElement => {
    const kept: XmlNode[] = [];
    let omitted: Map<string, number> | undefined;
    for (const node of parent.children) {
      const last = kept.at(-1);
      if (node.type === 'text' && last?.type === 'text')
        kept[kept.length - 1] = { ...last, value: last.value + node.value };
      else if (node.type !== 'element') kept.push(node);
      else if (isOmitted(node)) {
        omitted ??= new Map();
        const before =
          omitted.get(node.name) ?? kept.filter((one) => one.type === 'element' && one.name === node.name).length;
        omitted.set(node.name, before + 1);
      } else {
        const before = omitted?.get(node.name);
        if (before !== undefined) omitted?.set(node.name, before + 1);
        kept.push(before === undefined ? prune(node) : withPosition(prune(node), before + 1));
      }
    }
    return { ...parent, children: kept };
  };
  return children.map((node) => (node.type === 'element' ? prune(node) : node));
}

/** What `omitFromTree` noted on an element, if anything. */
export function positionOf(element: XmlElement): number | undefined {
  const position = attributeOf(element, 'position', CATCHWORD_NS);
  return position === undefined ? undefined : Number(position);
}

function withPosition(element: XmlElement, position: number): XmlElement {
  const declaration = { name: 'xmlns:cw', local: 'cw', uri: 'http://www.w3.org/2000/xmlns/', value: CATCHWORD_NS };
  const attribute = { name: 'cw:position', local: 'position', uri: CATCHWORD_NS, value: String(position) };
  return { ...element, attributes: [...element.attributes, declaration, attribute] };
}
