import type { TocEntry } from '../write-entry.js';
import { withoutLeadingMarks } from './book-order.js';
import { collatorOf } from './languages.js';
import { letterFinder } from './letters.js';

/** Where each letter starts in one list of entries. */
export interface LetterIndex {
  /** The numbers, from 1, of the entries that lead down to the list. None for the top level. */
  part: number[];
  /** In the order of the list, each with the index of its first entry. */
  letters: { letter: string; at: number }[];
}

/** A list that is not known to be in title order must have this many letters, and twice the entries, to seem so. */
const LEAST_LETTERS = 4;
/** The share of its entries that may have an earlier letter than the one before them. */
const MOST_MISFILED = 0.1;

/** Of a book that Catchword has put in title order. Each entry is filed under its sort key. */
export function indexSortKeys(entries: TocEntry[], tag: string): LetterIndex | undefined {
  const letterOf = letterFinder(tag);
  const letters = startsOf(entries.map(({ sort }) => (sort === undefined ? undefined : letterOf(sort))));
  return letters.length > 1 ? { part: [], letters } : undefined;
}

/**
 * Of a list that came in alphabetical order, as the headwords of a dictionary do: these entries, or else the list below
 * the one that holds most of the book.
 */
export function indexTitles(entries: TocEntry[], tag: string, part: number[] = []): LetterIndex | undefined {
  const sizes = entries.map(sizeOf);
  const half = sizes.reduce((sum, size) => sum + size, 0) / 2;
  const largest = sizes.findIndex((size) => size > half);
  const below = largest < 0 ? undefined : indexTitles(entries[largest]?.children ?? [], tag, [...part, largest + 1]);
  if (below || entries.length < LEAST_LETTERS * 2) return below;
  const letterOf = letterFinder(tag);
  const filed = entries.map(({ title }) => letterOf(title));
  if (new Set(filed).size < LEAST_LETTERS || !isAlphabetical(filed, tag)) return undefined;
  return { part, letters: startsOf(withLettersSetApart(entries, filed)) };
}

/**
 * A list may have Å after Z though its book states no language that does. An accented letter is a letter of its own
 * where none of its entries stands among those of the plain one.
 */
function withLettersSetApart(entries: TocEntry[], filed: string[]): string[] {
  const initials = entries.map(({ title }) => withoutLeadingMarks(title).normalize('NFC').charAt(0).toUpperCase());
  const among = new Set<string | undefined>();
  for (const { letter, at } of startsOf(filed)) {
    for (let index = at; filed[index] === letter; index++) among.add(initials[index]);
  }
  return filed.map((letter, index) => {
    const initial = initials[index] ?? letter;
    return !among.has(initial) && initial.normalize('NFD').charAt(0) === letter ? initial : letter;
  });
}

function isAlphabetical(filed: string[], tag: string): boolean {
  const { compare } = collatorOf(tag);
  const counts = new Map<string, number>();
  for (const letter of filed) counts.set(letter, (counts.get(letter) ?? 0) + 1);
  const misfiled = filed.filter((letter, index) => compare(letter, filed[index - 1] ?? letter) < 0);
  // An appendix, twenty chapters and an index are in alphabetical order too.
  return misfiled.length <= filed.length * MOST_MISFILED && Math.max(...counts.values()) <= filed.length / 2;
}

/** A letter starts where most of its entries stand together, so that a stray one misleads nobody. */
function startsOf(filed: (string | undefined)[]): LetterIndex['letters'] {
  const runs = new Map<string, { at: number; length: number }>();
  let at = 0;
  for (const [index, letter] of filed.entries()) {
    if (letter !== filed[at]) at = index;
    const length = index - at + 1;
    if (letter !== undefined && length > (runs.get(letter)?.length ?? 0)) runs.set(letter, { at, length });
  }
  return [...runs].map(([letter, run]) => ({ letter, at: run.at })).sort((a, b) => a.at - b.at);
}

function sizeOf({ children }: TocEntry): number {
  return children.reduce((sum, child) => sum + sizeOf(child), 1);
}
