import { collapseSpace } from '../../toc/entry.js';
import { XML_NAMESPACE } from '../../xml/tree/namespaces.js';
import { attributeOf, type XmlElement } from '../../xml/tree/tree.js';

/** An element's own id, as its page has it. */
export function idOf(element: XmlElement): string | undefined {
  const own = attributeOf(element, 'id', XML_NAMESPACE) ?? attributeOf(element, 'id');
  return (own && collapseSpace(own).replaceAll(' ', '-')) || undefined;
}
