export interface XmlName {
  /** As written, with its prefix. */
  name: string;
  local: string;
  /** The namespace, or '' for none. */
  uri: string;
}

export interface XmlAttribute extends XmlName {
  value: string;
}

/** Offsets into the document's `text`. */
interface Span {
  start: number;
  end: number;
}

export interface XmlElement extends XmlName, Span {
  type: 'element';
  /** In document order, namespace declarations among them. */
  attributes: XmlAttribute[];
  children: XmlNode[];
  /** Just past the start tag. For `<a/>` both offsets equal `end`. */
  contentStart: number;
  /** At the end tag. */
  contentEnd: number;
}

/** Adjacent text and CDATA sections are one node. */
export interface XmlText {
  type: 'text';
  value: string;
}

export interface XmlComment extends Span {
  type: 'comment';
  value: string;
}

export interface XmlInstruction extends Span {
  type: 'instruction';
  target: string;
  value: string;
}

export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction;

export interface XmlDocument {
  /** The document, well-formed on its own and true when saved as UTF-8. */
  text: string;
  /** The root, and the comments and instructions around it. */
  children: XmlNode[];
  root: XmlElement;
}

export function attributeOf(element: XmlElement, local: string, uri = ''): string | undefined {
  return element.attributes.find((attribute) => attribute.local === local && attribute.uri === uri)?.value;
}

export function elementsOf(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child) => child.type === 'element');
}

export function textOf(node: XmlNode): string {
  if (node.type === 'element') return node.children.map(textOf).join('');
  return node.type === 'text' ? node.value : '';
}
