import type { XmlNode } from '../../xml/tree/tree.js';
import type { Skipping } from '../program.js';

/** A document's children without the elements that the stylesheet has no need of. The root always stays. */
export function skipElements(top: readonly XmlNode[], { elements, exceptIn }: Skipping): XmlNode[] {
  const prune = (node: XmlNode): XmlNode => {
    if (node.type !== 'element' || exceptIn.includes(node.local)) return node;
    const children: XmlNode[] = [];
    for (const child of node.children) {
      if (child.type === 'element' && elements.includes(child.local)) continue;
      const last = children.at(-1);
      if (child.type === 'text' && last?.type === 'text') {
        children[children.length - 1] = { ...last, value: last.value + child.value };
      } else children.push(prune(child));
    }
    return { ...node, children };
  };
  return top.map(prune);
}
