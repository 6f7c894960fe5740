import { positionOf } from '../../formats/omit.js';
import type { ReadResult } from '../../xml/read-options.js';
import { XML_NAMESPACE } from '../../xml/tree/namespaces.js';
import type { XmlAttribute, XmlElement, XmlNode } from '../../xml/tree/tree.js';
import { idOf } from './element-id.js';

/** The vocabularies whose ids are `xml:id`s. */
const WITH_XML_ID = /^http:\/\/(docbook\.org\/ns\/docbook|www\.tei-c\.org\/ns\/1\.0)$/;

/**
 * Gives each element that an entry points to the id in that entry's fragment, since a user's reader stylesheet can
 * keep only the ids that it is given. Generated ids are as `_:position-id` in common/text.xsl makes them.
 */
export function addEntryIds(document: ReadResult, fragments: readonly string[]): ReadResult {
  const wanted = new Set(fragments);
  const visit = (element: XmlElement, positionId: string): XmlElement => {
    const counts = new Map<string, number>();
    const children = element.children.map((child): XmlNode => {
      if (child.type !== 'element') return child;
      const name = `${child.uri} ${child.local}`;
      const count = positionOf(child) ?? (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return visit(child, `${positionId}-${child.local}${count > 1 ? `.${count}` : ''}`);
    });
    const id = [positionId, idOf(element)].find((each) => each && wanted.has(each));
    return { ...element, children, attributes: id ? withId(element, id) : element.attributes };
  };
  const root = visit(document.root, 'cw');
  return { ...document, root, children: document.children.map((node) => (node === document.root ? root : node)) };
}

function withId({ uri, attributes }: XmlElement, value: string): XmlAttribute[] {
  const own = attributes.find(({ name }) => name === 'xml:id') ?? attributes.find(({ name }) => name === 'id');
  if (own) return attributes.map((attribute) => (attribute === own ? { ...own, value } : attribute));
  const name = WITH_XML_ID.test(uri) ? { name: 'xml:id', uri: XML_NAMESPACE } : { name: 'id', uri: '' };
  return [...attributes, { ...name, local: 'id', value }];
}
