import type { XmlNode } from '../../xml/tree/tree.js';
import { type EngineDocument, type EngineNode, engine } from '../engine.js';

/** A new tree each time, since `xsl:strip-space` changes the one that it is given. */
export function toEngineTree(children: readonly XmlNode[], uri: string, base = uri): EngineDocument {
  const document = engine.getPlatform().createDocument();
  // The engine would put the URI that was asked for in the place of the file that a catalog led to.
  if (base === uri) document._saxonBaseUri = uri;
  else Object.defineProperty(document, '_saxonBaseUri', { get: () => base, set: () => {} });
  document._saxonDocUri = uri;
  for (const child of children) document.appendChild(toEngineNode(child, document));
  return document;
}

export function toEngineNode(node: XmlNode, document: EngineDocument): EngineNode {
  if (node.type === 'text') return document.createTextNode(node.value);
  if (node.type === 'comment') return document.createComment(node.value);
  if (node.type === 'instruction') return document.createProcessingInstruction(node.target, node.value);
  const element = document.createElementNS(node.uri, node.name);
  for (const { uri, name, value } of node.attributes) {
    const attribute = document.createAttributeNS(uri, name);
    attribute.value = value;
    element.setAttributeNode(attribute);
  }
  for (const child of node.children) element.appendChild(toEngineNode(child, document));
  return element;
}
