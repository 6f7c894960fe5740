import { elementsOf, textOf, type XmlDocument } from '../../xml/tree/tree.js';
import { collapseSpace } from '../entry.js';
import { isToc } from '../read-entries.js';
import { type BookMetadata, canonical, meaningOf } from './book-metadata.js';

/** A `source.xml` outside its `<toc>`, exactly as a person saved it. */
export interface ManualEdits {
  before: string;
  root: string;
  attributes: [string, string][];
  /** The root's children, each with the space and comments that lead up to it. */
  items: { key: string; lead: string; xml: string }[];
  /** From the last child on. */
  after: string;
  /** The metadata keys that the person edited, each with its value in canonical form (see `meaningOf`). */
  edits: BookMetadata;
  title?: string;
}

/** The key of the item that stands for the `<toc>`. */
export const TOC = '#toc';
/** The key under which comments, stray text and another root element count as an edit. */
const REMARKS = '#remarks';

/**
 * Finds a person's edits in a `source.xml`: whatever differs from the `metadata` that the drops give now, and
 * from each version that Catchword may have `written` there. Undefined where there are none.
 */
export function readManualEdits(
  parent: XmlDocument,
  metadata: BookMetadata,
  written: BookMetadata[],
  earlier?: ManualEdits,
): ManualEdits | undefined {
  const manualEdits = splitParent(parent);
  const onDisk = meaningsIn(parent, manualEdits);
  const earlierEdits = new Map(Object.entries(earlier?.edits ?? {}));
  const keys = new Set([...onDisk.keys(), ...earlierEdits.keys(), ...Object.keys(metadata)]);
  const edits = [...keys]
    .map((key): [string, string] => [key, onDisk.get(key) ?? ''])
    .filter(([key, meaning]) => {
      if (earlierEdits.get(key) === meaning) return true;
      const generated = earlierEdits.has(key) ? [metadata] : [metadata, ...written];
      return !generated.some((one) => meaningOf(one, key) === meaning);
    });
  if (edits.length === 0) return undefined;
  const title = elementsOf(parent.root).find(({ name }) => name === 'title');
  return { ...manualEdits, edits: Object.fromEntries(edits), title: title && collapseSpace(textOf(title)) };
}

function splitParent({ text, root }: XmlDocument): ManualEdits {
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

function meaningsIn({ root, children }: XmlDocument, manualEdits: ManualEdits): Map<string, string> {
  const meanings = new Map(manualEdits.attributes.map(([name, value]) => [`@${name}`, value]));
  const toc = elementsOf(root).find(isToc);
  for (const node of [...children, ...root.children]) {
    if (node === root || node === toc) continue;
    const key = node.type === 'element' ? node.name : REMARKS;
    meanings.set(key, (meanings.get(key) ?? '') + canonical(node));
  }
  if (root.name !== 'document') meanings.set(REMARKS, root.name);
  return meanings;
}
