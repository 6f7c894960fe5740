import { ordinal } from '../collation.js';
import { childrenOf, type Entry } from '../entry.js';

/**
 * Names the place of an entry below one of a master's top-level entries, which has the slot ''. Slots sort in reading
 * order, each begins with that of the entry above, and none changes when a chapter comes or goes.
 */
export type Slot = string;

/** Leads to an item of an entry's content, or with `listed` to a top-level entry of the master that the entry lists. */
export interface SlotStep {
  index: number;
  listed?: string;
}

/** Follows a slot, in what comes after all the slots below it. */
export const AFTER = '~';

const found = new WeakMap<Entry, Map<string, SlotStep[][]>>();

export function slotOf(steps: SlotStep[]): Slot {
  return steps.map((step) => siblingsBelow('', step) + ordinal(step.index)).join('');
}

/** How the slots begin that steps of this kind lead to. A listed master's entries come before those of the reference. */
export function siblingsBelow(slot: Slot, { listed }: SlotStep): string {
  return slot + (listed === undefined ? '2' : '1');
}

/** Whether a text is just one step more than `siblings`. */
export function isOneOf(siblings: string, slot: Slot): boolean {
  const index = slot.slice(siblings.length + 2) || '0';
  return /^\d+$/.test(index) && slot === siblings + ordinal(Number(index));
}

/** The ways from one of a master's top-level entries to its references to a drop. */
export function stepsTo(top: Entry, target: string): SlotStep[][] {
  if (top.content.every((item) => typeof item === 'string')) return top.lists === target ? [[]] : [];
  const index = found.get(top) ?? indexReferences(top);
  found.set(top, index);
  return index.get(target) ?? [];
}

/** It reads the same below any entry, and leaves that one as it is. A section does neither. */
export function standsAlone(entry: Entry): boolean {
  if (entry.kind === 'section') return false;
  return (entry.path !== undefined && entry.attributes.uri !== undefined) || childrenOf(entry).every(standsAlone);
}

function indexReferences(top: Entry): Map<string, SlotStep[][]> {
  const index = new Map<string, SlotStep[][]>();
  const visit = ({ lists, content }: Entry, steps: SlotStep[]): void => {
    if (lists !== undefined && !index.get(lists)?.push(steps)) index.set(lists, [steps]);
    for (const [at, item] of content.entries()) if (typeof item !== 'string') visit(item, [...steps, { index: at }]);
  };
  visit(top, []);
  return index;
}
