import type { FormatRule } from '../../formats/declarations.js';
import { standInFor } from '../../xml/tree/stand-ins.js';
import type { XmlDocument, XmlElement, XmlNode } from '../../xml/tree/tree.js';

/** Replaces, in the tree alone, what a `cw:opaque` rule describes by instructions that give its place in the text. */
export function hideOpaque(document: XmlDocument, { in: parents = [], after = [], except = [] }: FormatRule): void {
  const standIn = (start: number, end: number): XmlNode[] => (start < end ? [standInFor(start, end)] : []);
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
