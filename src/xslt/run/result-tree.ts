import { DEFAULT_LIMITS } from '../../base/limits.js';
import { XMLNS_NAMESPACE } from '../../xml/tree/namespaces.js';
import type { XmlAttribute, XmlDocument, XmlElement } from '../../xml/tree/tree.js';
import type { ResultNode } from '../engine.js';

const [ELEMENT, TEXT] = [1, 3];

/** What the engine escapes in an attribute, and what XML forbids. */
const SPECIAL = /[^ !#-%'-;=?-~\xA0-\u2027\u2029-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const ALLOWED = /[\t\n\r -\uD7FF]/;

/**
 * What serializing a result and parsing that would give, text and all, at a third of the cost. Undefined for anything
 * but one element of elements and text, each with at most one namespace declaration: the engine has its own order for those.
 */
export function readResultTree(result: unknown): XmlDocument | undefined {
  let text = '';
  let isPlain = true;
  const escapeOne = (character: string): string => {
    isPlain &&= ALLOWED.test(character);
    return NAMED[character] ?? `&#${character.charCodeAt(0)};`;
  };
  const escapeInText = (character: string): string => ('"\t\n'.includes(character) ? character : escapeOne(character));

  const convert = (node: ResultNode, depth: number): XmlElement => {
    const attributes = attributesOf(node);
    if (attributes[1]?.uri === XMLNS_NAMESPACE || depth > DEFAULT_LIMITS.depth) isPlain = false;
    const start = text.length;
    text += `<${node.nodeName}`;
    for (const { name, value } of attributes) text += ` ${name}="${value.replace(SPECIAL, escapeOne)}"`;
    text += node.firstChild ? '>' : '/>';
    const element: XmlElement = {
      type: 'element',
      name: node.nodeName,
      local: node.localName,
      uri: node.namespaceURI ?? '',
      attributes,
      children: [],
      start,
      end: text.length,
      contentStart: text.length,
      contentEnd: text.length,
    };
    if (!node.firstChild) return element;
    for (let child: ResultNode | null = node.firstChild; child && isPlain; child = child.nextSibling) {
      if (child.nodeType === ELEMENT) element.children.push(convert(child, depth + 1));
      else if (child.nodeType !== TEXT || child.nodeValue === '' || child.nextSibling?.nodeType === TEXT)
        isPlain = false;
      else {
        text += child.nodeValue.replace(SPECIAL, escapeInText);
        element.children.push({ type: 'text', value: child.nodeValue });
      }
    }
    element.contentEnd = text.length;
    text += `</${node.nodeName}>`;
    element.end = text.length;
    return element;
  };

  if ((result as ResultNode | null)?.nodeType !== ELEMENT) return undefined;
  const root = convert(result as ResultNode, 1);
  return isPlain ? { text, children: [root], root } : undefined;
}

/** Declarations come first. */
function attributesOf({ attributes }: ResultNode): XmlAttribute[] {
  const found: XmlAttribute[] = [];
  for (let index = 0; index < attributes.length; index++) {
    const { nodeName: name, localName: local, namespaceURI, value } = attributes[index] as ResultNode;
    if (namespaceURI !== XMLNS_NAMESPACE) found.push({ name, local, uri: namespaceURI ?? '', value });
    else if (local !== 'xml') found.unshift({ name, local, uri: XMLNS_NAMESPACE, value });
  }
  return found;
}
