import type { XmlElement, XmlNode } from '../../xml/tree/tree.js';
import type { EngineDocument, EngineNode } from '../engine.js';
import { toEngineNode, toEngineTree } from './engine-tree.js';

/** Each change of an element's children costs as much as their number, so past this many a new tree is cheaper. */
const MOST_CHANGES = 32;

/**
 * The engine's tree of one document, carried from run to run. Where a version shares nodes with the one before, only
 * the others are made. A run gets a new document node, since that is where the engine keeps what it has worked out.
 */
export class KeptTree {
  /** How often it had to make a whole tree. */
  built = 0;
  #last: { root: XmlElement; made: EngineNode } | undefined;

  /** As `toEngineTree`. The tree that it gave before is spent, and the run must not change this one. */
  next(children: readonly XmlNode[], uri: string): EngineDocument {
    const document = toEngineTree([], uri);
    const last = this.#last;
    this.#last = undefined;
    for (const child of children) {
      const isKept = last && child.type === 'element' && update(last.made, last.root, child);
      if (isKept) last.made.parentNode?.removeChild(last.made);
      const made = isKept ? adopt(last.made, document) : toEngineNode(child, document);
      document.appendChild(made);
      if (child.type !== 'element') continue;
      this.#last = { root: child, made };
      if (!isKept) this.built++;
    }
    return document;
  }
}

/** Turns the tree of `before` into that of `after`. Where it gives up, the tree is of no more use. */
function update(made: EngineNode, before: XmlElement, after: XmlElement): boolean {
  // Versions of one element share their attributes.
  if (before.attributes !== after.attributes) return false;
  const [old, now] = [before.children, after.children];
  let start = 0;
  let [oldEnd, end] = [old.length, now.length];
  while (start < oldEnd && start < end && old[start] === now[start]) start++;
  while (start < oldEnd && start < end && old[oldEnd - 1] === now[end - 1]) [oldEnd, end] = [oldEnd - 1, end - 1];
  const [gone, come] = [old.slice(start, oldEnd), now.slice(start, end)];
  const [one, other] = [gone[0], come[0]];
  if (gone.length === 1 && come.length === 1 && one?.type === 'element' && other?.type === 'element') {
    if (one.attributes === other.attributes) return update(made.childNodes[start] as EngineNode, one, other);
  }
  if (gone.length + come.length > MOST_CHANGES) return false;
  for (const _ of gone) made.removeChild(made.childNodes[start] as EngineNode);
  const following = made.childNodes[start] ?? null;
  for (const node of come) made.insertBefore(toEngineNode(node, made.ownerDocument), following);
  return true;
}

/** The engine's DOM has no `adoptNode`. */
function adopt(node: EngineNode, document: EngineDocument): EngineNode {
  node.ownerDocument = document;
  const { attributes } = node;
  for (let index = 0; attributes && index < attributes.length; index++)
    (attributes[index] as EngineNode).ownerDocument = document;
  for (let child = node.firstChild; child; child = child.nextSibling) adopt(child, document);
  return node;
}
