import type { InBook } from '../entry.js';
import type { StoredEntry } from '../write-entry.js';
import { Counters } from './numbering.js';

/** A stored entry with all of its JSON written but its label, which is what the entries before it can change. */
export interface EntryTemplate extends Pick<InBook, 'numbering' | 'restart' | 'outOfToc'> {
  /** Up to where a counted label belongs. */
  opening: string;
  label?: string;
  isSection: boolean;
  /** It is in the TOC only while something below it is. */
  isBranch: boolean;
  children: EntryTemplate[];
}

export function toTemplate({ inBook = {}, children, ...own }: StoredEntry): EntryTemplate {
  return {
    numbering: inBook.numbering,
    restart: inBook.restart,
    outOfToc: inBook.outOfToc,
    opening: JSON.stringify(own).slice(0, -1),
    label: own.label,
    isSection: own.kind === 'section',
    isBranch: own.uri === undefined && children.length > 0,
    children: children.map(toTemplate),
  };
}

/** The JSON of the entries that `readOutline` gives for a book, or for the start of one, at a fraction of its cost. */
export function labelEntries(templates: EntryTemplate[]): string[] {
  const entries: string[] = [];
  const counters = new Counters();
  for (const template of templates) write(template, counters, undefined, entries, true);
  return entries;
}

/** Adds what stands for an entry in the TOC. What is left out is counted all the same. */
function write(
  template: EntryTemplate,
  counters: Counters,
  labelAbove: string | undefined,
  into: string[],
  withSections: boolean,
): void {
  const { numbering, outOfToc, children } = template;
  const counted = numbering && counters.next(numbering, labelAbove);
  const label = template.label ?? counted;
  const below = outOfToc ? into : [];
  if (children.length > 0) {
    const theirs = counters.below(template.restart);
    for (const child of children) write(child, theirs, label, below, !outOfToc);
  }
  if (outOfToc || (template.isSection && !withSections) || (template.isBranch && below.length === 0)) return;
  const member = template.label === undefined && label !== undefined ? `,"label":${JSON.stringify(label)}` : '';
  into.push(`${template.opening}${member},"children":[${below.join(',')}]}`);
}
