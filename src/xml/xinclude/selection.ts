import type { XmlElement, XmlNode } from '../tree/tree.js';

export interface Selection {
  nodes: XmlNode[];
  /** From the root down. */
  ancestors: XmlElement[];
}

/** A pointer that only an XPath engine can follow. */
export interface XPathPointer {
  xpath: string;
  /** By prefix. */
  namespaces: Record<string, string>;
}
