import { elementsOf, textOf, type XmlDocument } from '../xml/tree.js';
import { collapseSpace } from './entry.js';
import { canonical, type Head, meaningOf } from './head.js';
import { isToc } from './read-entries.js';

/** A `source.xml` outside its `<toc>`, to the letter as a person left it. */
export interface Frame {
  before: string;
  root: string;
  attributes: [string, string][];
  /** The root's children, each with the space and comments that lead up to it. */
  items: { key: string; lead: string; xml: string }[];
  /** From the last child on. */
  after: string;
  /** The head keys that the person decided, with the meaning they gave each. */
  edits: Head;
  title?: string;
}

/** The key of the item that stands for the `<toc>`. */
export const TOC = '#toc';
/** The key under which comments, stray text and another root element count as an edit. */
const REMARKS = '#remarks';

/**
 * Finds a person's edits in a `source.xml`: whatever differs from the head that the drops give now, and from
 * those that Catchword may have written there. Undefined where there are none.
 */
export function readFrame(parent: XmlDocument, head: Head, written: Head[], earlier?: Frame): Frame | undefined {
  const frame = cutFrame(parent);
  const said = meaningsIn(parent, frame);
  const earlierEdits = new Map(Object.entries(earlier?.edits ?? {}));
  const keys = new Set([...said.keys(), ...earlierEdits.keys(), ...Object.keys(head)]);
  const edits = [...keys]
    .map((key): [string, string] => [key, said.get(key) ?? ''])
    .filter(([key, meaning]) => {
      if (earlierEdits.get(key) === meaning) return true;
      const ours = earlierEdits.has(key) ? [head] : [head, ...written];
      return !ours.some((one) => meaningOf(one, key) === meaning);
    });
  if (edits.length === 0) return undefined;
  const title = elementsOf(parent.root).find(({ name }) => name === 'title');
  return { ...frame, edits: Object.fromEntries(edits), title: title && collapseSpace(textOf(title)) };
}

function cutFrame({ text, root }: XmlDocument): Frame {
  const toc = elementsOf(root).find(isToc);
  let from = root.contentStart;
  const items = elementsOf(root).map((element) => {
    const lead = text.slice(from, element.start);
    from = element.end;
    if (element === toc) return { key: TOC, lead, xml: '' };
    return { key: element.name, lead, xml: text.slice(element.start, element.end) };
  });
  if (!toc) items.push({ key: TOC, lead: '\n  ', xml: '' });
  return {
    before: text.slice(0, root.start),
    root: root.name,
    attributes: root.attributes.map(({ name, value }) => [name, value]),
    items,
    after: `${text.slice(from, root.contentEnd)}</${root.name}>${text.slice(root.end)}`,
    edits: {},
  };
}

function meaningsIn({ root, children }: XmlDocument, frame: Frame): Map<string, string> {
  const meanings = new Map(frame.attributes.map(([name, value]) => [`@${name}`, value]));
  const toc = elementsOf(root).find(isToc);
  for (const node of [...children, ...root.children]) {
    if (node === root || node === toc) continue;
    const key = node.type === 'element' ? node.name : REMARKS;
    meanings.set(key, (meanings.get(key) ?? '') + canonical(node));
  }
  if (root.name !== 'document') meanings.set(REMARKS, root.name);
  return meanings;
}
