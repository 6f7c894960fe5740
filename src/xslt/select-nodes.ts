import type { XmlDocument, XmlElement, XmlNode } from '../xml/tree/tree.js';
import type { Selection, XPathPointer } from '../xml/xinclude/selection.js';
import { type EngineDocument, type EngineNode, engine } from './engine.js';
import { toEngineTree } from './run/engine-tree.js';

/** XPath 1.0's functions and node tests, and the operators that may stand before a bracket. None reads a file. */
const XPATH_1 = new Set(
  `last position count id local-name namespace-uri name string concat starts-with contains substring-before
  substring-after substring string-length normalize-space translate boolean not true false lang number sum floor ceiling
  round node text comment processing-instruction and or div mod`.split(/\s+/),
);
const LITERAL = /"[^"]*"|'[^']*'/g;
const ID_CALL = /(?<![\w.:-])id\(\s*("[^"]*"|'[^']*')\s*\)/g;

interface Tree {
  document: EngineDocument;
  places: Map<EngineNode, Selection>;
}

const trees = new WeakMap<XmlDocument, Tree>();

/** The nodes that an XPath 1.0 expression selects, in document order. Undefined where it cannot be followed. */
export function selectNodes(source: XmlDocument, { xpath, namespaces }: XPathPointer): Selection[] | undefined {
  if (!isXPath1(xpath)) return undefined;
  const { document, places } = trees.get(source) ?? treeOf(source);
  // No DTD has said which attributes are ids.
  const expression = xpath.replace(ID_CALL, '(//*[(@xml:id, @id) = tokenize($1)])');
  const evaluate = (xpathDefaultNamespace: string): unknown[] =>
    engine.XPath.evaluate(expression, document, {
      namespaceContext: namespaces,
      xpathDefaultNamespace,
      resultForm: 'array',
    });
  try {
    const found = evaluate('');
    // People leave the prefixes out, and the simpler pointers are read that way too.
    const items = found.length === 0 && source.root.uri !== '' ? evaluate(source.root.uri) : found;
    const selections = items.flatMap((item) => places.get(item as EngineNode) ?? []);
    // An attribute or a number cannot be included.
    return selections.length === items.length ? selections : undefined;
  } catch {
    return undefined;
  }
}

function isXPath1(xpath: string): boolean {
  const code = xpath.replace(LITERAL, '""');
  const calls = [...code.matchAll(/([\p{L}_][\p{L}\p{N}_.-]*)\s*\(/gu)];
  return !/[$#{?]|=>|\(:|!(?!=)/.test(code) && calls.every(([, name = '']) => XPATH_1.has(name));
}

function treeOf(source: XmlDocument): Tree {
  const document = toEngineTree(source.children, 'urn:catchword:pointer');
  const places: Tree['places'] = new Map([[document, { nodes: source.children, ancestors: [] }]]);
  const pair = (parent: EngineNode, children: XmlNode[], ancestors: XmlElement[]): void => {
    for (const [index, node] of children.entries()) {
      const twin = parent.childNodes[index] as EngineNode;
      places.set(twin, { nodes: [node], ancestors });
      if (node.type === 'element') pair(twin, node.children, [...ancestors, node]);
    }
  };
  pair(document, source.children, []);
  trees.set(source, { document, places });
  return { document, places };
}
