import { isInclude } from '../tree/namespaces.js';
import type { XmlElement } from '../tree/tree.js';

interface IncludeSite {
  include: XmlElement;
  /** From the element that was searched down to the include's parent. */
  line: readonly XmlElement[];
}

const found = new WeakMap<XmlElement, IncludeSite[]>();

/** The `xi:include`s below an element, in order, less those in another's fallback. */
export function includeSites(element: XmlElement): IncludeSite[] {
  const known = found.get(element);
  if (known) return known;
  const sites: IncludeSite[] = [];
  const line: XmlElement[] = [];
  const visit = (parent: XmlElement): void => {
    line.push(parent);
    for (const child of parent.children) {
      if (child.type !== 'element') continue;
      if (isInclude(child)) sites.push({ include: child, line: [...line] });
      else visit(child);
    }
    line.pop();
  };
  visit(element);
  found.set(element, sites);
  return sites;
}
