import type { XmlNode } from '../../xml/tree/tree.js';
import { type EngineDocument, type EngineNode, engine } from '../engine.js';

/** A new tree each time, since `xsl:strip-space` changes the one that it is given. */
export function toEngineTree(children: readonly XmlNode[], uri: string): EngineDocument {
  const document = engine.getPlatform().createDocument();
  document._saxonBaseUri = uri;
  document._saxonDocUri = uri;
  for (const child of children) document.appendChild(convert(child, document));
  return document;
}

function convert(node: XmlNode, document: EngineDocument): EngineNode {
  if (node.type === 'text') return document.createTextNode(node.value);
  if (node.type === 'comment') return document.createComment(node.value);
  if (node.type === 'instruction') return document.createProcessingInstruction(node.target, node.value);
  const element = document.createElementNS(node.uri, node.name);
  for (const { uri, name, value } of node.attributes) {
    const attribute = document.createAttributeNS(uri, name);
    attribute.value = value;
    element.setAttributeNode(attribute);
  }
  for (const child of node.children) element.appendChild(convert(child, document));
  return element;
}
