import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import { unlessProblem } from '../../base/problem.js';
import { parseXml } from '../../xml/parse-xml.js';
import { elementsOf, type XmlDocument, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { divisionsOf, type Entry } from '../entry.js';
import { isToc, readEntries } from '../read-entries.js';
import { type SplitToc, splitToc } from './split-toc.js';

/** A parent document that a run has read. */
export interface ParsedParent {
  /** Enough of the document to read what is outside `<toc>`. */
  head: XmlDocument;
  /** The nodes of the whole document. Their offsets mean nothing. */
  children: XmlNode[];
  /** Its entries at any depth, less sections. */
  divisions: Entry[];
}

/** An element of a TOC, with the nodes that lead up to it. */
interface Item {
  nodes: XmlNode[];
  divisions: Entry[];
}

interface Kept extends ParsedParent {
  text: string;
  /** The texts of its items, in order. */
  texts: string[];
  /** By their text. */
  items: Map<string, Item>;
}

/** The parents that runs have read lately. From one run to the next a parent changes little, and only that is parsed. */
export class ParsedParents {
  /** How many elements of TOCs it has had to parse. */
  parsedItems = 0;
  readonly #kept = new LRUCache<string, Kept>({
    maxSize: 8 * MEGABYTE,
    sizeCalculation: ({ text }) => text.length + 1,
  });

  /** Undefined where it needs a DTD, is nested deeper than `depth` or has another fault, as a full reading will say. */
  parse(book: string, text: string, depth: number): ParsedParent | undefined {
    const earlier = this.#kept.get(book);
    if (earlier?.text === text) return earlier;
    const split = splitToc(text, earlier?.texts);
    const parsed = split && unlessProblem(() => this.#parseAnew(book, split, depth, earlier));
    if (parsed) this.#kept.set(book, { ...parsed, text });
    return parsed;
  }

  /** The same as `parse` gave for this text, or else what a full reading gives. */
  recall(book: string, text: string, file: string): ParsedParent {
    const kept = this.#kept.get(book);
    if (kept?.text === text) return kept;
    const head = parseXml(text, { file });
    return { head, children: head.children, divisions: divisionsIn(head, book) };
  }

  #parseAnew(
    book: string,
    { before, items: texts, after }: SplitToc,
    depth: number,
    earlier?: Kept,
  ): Omit<Kept, 'text'> {
    const parse = (content: string): XmlDocument => parseXml(before + content + after, { file: book, depth });
    // What an entry means depends on the namespaces that are declared around it.
    const known = earlier?.head.text === before + after ? earlier : undefined;
    const head = known?.head ?? parse('');
    const found = texts.map((text) => known?.items.get(text));
    const missing = texts.filter((_, index) => !found[index]);
    const made = (missing.length > 0 ? itemsIn(parse(missing.join('')), book) : []).values();
    this.parsedItems += missing.length;

    const items = new Map<string, Item>();
    const nodes: XmlNode[] = [];
    const divisions: Entry[] = [];
    for (const [index, text] of texts.entries()) {
      const item = found[index] ?? (made.next().value as Item);
      items.set(text, item);
      for (const node of item.nodes) nodes.push(node);
      for (const division of item.divisions) divisions.push(division);
    }
    return { head, texts, items, divisions, children: withToc(head, [...nodes, ...tocOf(head).children]).children };
  }
}

/** Those of this process. */
export const parsedParents: ParsedParents = new ParsedParents();

function itemsIn(document: XmlDocument, book: string): Item[] {
  const items: Item[] = [];
  let nodes: XmlNode[] = [];
  for (const node of tocOf(document).children) {
    nodes.push(node);
    if (node.type !== 'element') continue;
    items.push({ nodes, divisions: divisionsIn(withToc(document, [node]), book) });
    nodes = [];
  }
  return items;
}

function divisionsIn(document: XmlDocument, book: string): Entry[] {
  return readEntries(document, { book }).flatMap((entry) => divisionsOf(entry));
}

function tocOf({ root }: XmlDocument): XmlElement {
  return elementsOf(root).find(isToc) as XmlElement;
}

/** The document with other content in its `<toc>`. */
function withToc(document: XmlDocument, children: XmlNode[]): XmlDocument {
  const toc = tocOf(document);
  const root = {
    ...document.root,
    children: document.root.children.map((node) => (node === toc ? { ...toc, children } : node)),
  };
  return {
    text: document.text,
    root,
    children: document.children.map((node) => (node === document.root ? root : node)),
  };
}
