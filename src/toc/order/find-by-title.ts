import { fold } from '../collation.js';
import type { TocEntry } from '../write-entry.js';
import { withoutLeadingMarks } from './book-order.js';
import { collatorOf } from './languages.js';

/** The vowel points of Hebrew and Arabic, which `fold` keeps, and the soft hyphen. */
const POINTS = /(?=\p{M})[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u00ad/gu;

/** Gives the entries at any depth, in the order of the TOC, whose titles start with a text. */
export function titleFinder(entries: TocEntry[], tag = 'und'): (start: string) => TocEntry[] {
  const all: { entry: TocEntry; title: string }[] = [];
  const visit = (entry: TocEntry): void => {
    all.push({ entry, title: comparable(entry.title) });
    entry.children.forEach(visit);
  };
  entries.forEach(visit);
  return (start) => {
    const wanted = comparable(start);
    const found = all.filter(({ title }) => title.startsWith(wanted)).map(({ entry }) => entry);
    const letter = firstLetter(start);
    if (fold(letter) === letter) return found;
    // Whoever types å wants no a, where the language has it as a letter of its own.
    const { compare } = collatorOf(tag, 'base');
    return found.filter(({ title }) => {
      const first = firstLetter(title);
      return fold(first) !== fold(letter) || compare(first, letter) === 0;
    });
  };
}

function firstLetter(text: string): string {
  return withoutLeadingMarks(text.trim()).normalize('NFC').charAt(0).toLowerCase();
}

function comparable(text: string): string {
  return fold(withoutLeadingMarks(text.trim())).replace(POINTS, '').replace(/\s+/g, ' ').replaceAll('’', "'");
}
