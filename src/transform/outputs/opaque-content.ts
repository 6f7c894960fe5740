import { hashOf } from '../../base/hash.js';
import type { FormatRule } from '../../formats/declarations.js';
import type { XmlDocument, XmlElement, XmlNode } from '../../xml/tree/tree.js';

// What a stylesheet only copies need not pass through the engine, where a node costs far more than its text does.

/** For each document that has any, the target of the instructions that stand for such content. */
const targets = new WeakMap<XmlDocument, string>();

/** Replaces, in the tree alone, what a `cw:opaque` rule describes by instructions that give its place in the text. */
export function hideOpaque(document: XmlDocument, { in: parents = [], after = [], except = [] }: FormatRule): void {
  const standIn = (start: number, end: number): XmlNode[] => {
    if (start >= end) return [];
    // No document can hold its own hash, and so none can forge one.
    const target = targets.get(document) ?? `cw-${hashOf(document.text)}`;
    targets.set(document, target);
    return [{ type: 'instruction', target, value: `${start} ${end}`, start, end }];
  };
  const among =
    (names: string[]) =>
    (node: XmlNode): node is XmlElement =>
      node.type === 'element' && names.includes(node.local);
  const [isStart, isKept] = [among(after), among(except)];

  const visit = (element: XmlElement): void => {
    const first = parents.includes(element.local) ? element.children.find(isStart) : undefined;
    if (first) {
      const rest = element.children.splice(element.children.indexOf(first) + 1);
      let from = first.end;
      for (const kept of rest.filter(isKept)) {
        element.children.push(...standIn(from, kept.start), kept);
        from = kept.end;
      }
      element.children.push(...standIn(from, element.contentEnd));
    }
    for (const child of element.children) if (child.type === 'element') visit(child);
  };
  visit(document.root);
}

/** A result in UTF-8, with the document's own text in place of those instructions. */
export function restoreOpaque(document: XmlDocument, result: Uint8Array): Uint8Array {
  const target = targets.get(document);
  if (target === undefined) return result;
  const instructions = new RegExp(`<\\?${target} (\\d+) (\\d+)\\?>`, 'g');
  const text = new TextDecoder().decode(result);
  return Buffer.from(text.replace(instructions, (_, start, end) => document.text.slice(Number(start), Number(end))));
}
