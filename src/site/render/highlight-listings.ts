import { createRequire } from 'node:module';
import { decodeHTML } from 'entities';
import type { HLJSApi } from 'highlight.js';
import { attributeOf, elementsOf, textOf, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';

/** The text of a listing up to `end`, from where the last token ended. */
interface Token {
  end: number;
  className?: string;
}

/** Some grammars take quadratic time. */
const MAX_LENGTH = 100_000;
const TAG_OR_TEXT = /<span class="([^"]*)">|<\/span>|[^<]+/g;

let highlighter: HLJSApi | undefined;

/**
 * Puts the tokens of each `pre` that names its language, by a class `language-NAME`, in spans. Its text stays as it
 * is, and so does markup within it, such as a callout.
 */
export function highlightListings(nodes: XmlNode[]): XmlNode[] {
  return nodes.map((node) => {
    if (node.type !== 'element') return node;
    if (node.local !== 'pre') return { ...node, children: highlightListings(node.children) };
    const tokens = tokensOf(node);
    return tokens ? withSpans(node, tokens) : node;
  });
}

function tokensOf(listing: XmlElement): Token[] | undefined {
  const holders = [listing, ...elementsOf(listing).filter(({ local }) => local === 'code')];
  const language = /(?:^|\s)language-(\S+)/.exec(holders.map((one) => attributeOf(one, 'class')).join(' '))?.[1];
  const text = textOf(listing);
  if (!language || text.length > MAX_LENGTH) return undefined;
  // Its grammars take a while to load, and most books have no listing.
  highlighter ??= createRequire(import.meta.url)('highlight.js') as HLJSApi;
  if (!highlighter.getLanguage(language)) return undefined;

  const tokens: Token[] = [];
  const open: (string | undefined)[] = [];
  let end = 0;
  for (const [piece, className] of highlighter.highlight(text, { language }).value.matchAll(TAG_OR_TEXT)) {
    if (className !== undefined) open.push(className.startsWith('hljs-') ? className : undefined);
    else if (piece === '</span>') open.pop();
    else {
      end += decodeHTML(piece).length;
      tokens.push({ end, className: open.at(-1) });
    }
  }
  return end === text.length ? tokens : undefined;
}

function withSpans(listing: XmlElement, tokens: Token[]): XmlElement {
  let [at, index] = [0, 0];
  const split = (text: string): XmlNode[] => {
    const nodes: XmlNode[] = [];
    const start = at;
    for (let token = tokens[index]; token && at < start + text.length; token = tokens[index]) {
      const end = Math.min(token.end, start + text.length);
      const piece: XmlNode = { type: 'text', value: text.slice(at - start, end - start) };
      nodes.push(token.className ? span(token.className, piece) : piece);
      at = end;
      if (end === token.end) index++;
    }
    return nodes;
  };
  const span = (value: string, child: XmlNode): XmlElement => {
    const attributes = [{ name: 'class', local: 'class', uri: '', value }];
    return { ...listing, name: 'span', local: 'span', attributes, children: [child] };
  };
  const visit = (node: XmlNode): XmlNode | XmlNode[] => {
    if (node.type === 'text') return split(node.value);
    if (node.type !== 'element') return node;
    // A link's text may be replaced by its target's title, mathematics holds no spans, and a callout is no code.
    const isCode = node.local !== 'a' && node.local !== 'math' && attributeOf(node, 'class') !== 'label';
    if (isCode) return { ...node, children: node.children.flatMap(visit) };
    split(textOf(node));
    return node;
  };
  return { ...listing, children: listing.children.flatMap(visit) };
}
