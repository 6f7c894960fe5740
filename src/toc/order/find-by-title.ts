import { fold } from '../collation.js';
import type { TocEntry } from '../write-entry.js';
import { withoutLeadingMarks } from './book-order.js';

/** The vowel points of Hebrew and Arabic, which `fold` keeps, and the soft hyphen. */
const POINTS = /(?=\p{M})[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u00ad/gu;

/** Gives the entries at any depth, in the order of the TOC, whose titles start with a text. */
export function titleFinder(entries: TocEntry[]): (start: string) => TocEntry[] {
  const all: { entry: TocEntry; title: string }[] = [];
  const visit = (entry: TocEntry): void => {
    all.push({ entry, title: comparable(entry.title) });
    entry.children.forEach(visit);
  };
  entries.forEach(visit);
  return (start) => {
    const wanted = comparable(start);
    return all.filter(({ title }) => title.startsWith(wanted)).map(({ entry }) => entry);
  };
}

function comparable(text: string): string {
  return fold(withoutLeadingMarks(text.trim())).replace(POINTS, '').replace(/\s+/g, ' ').replaceAll('’', "'");
}
