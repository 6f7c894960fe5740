import { type Collation, compareRanks, isLanguage, isPlainAscii, normalizeKey, rankOf } from '../collation.js';
import { compareKeys } from './compare-keys.js';
import { tagOfBook } from './languages.js';

/** What a row is ordered by, where no master gives its place. */
export interface SortKey {
  text: string;
  kind: 'ascii' | 'unicode' | 'title';
  /** A rank that orders the rows with this text. */
  tieBreak: string;
  /** The one that its drop's rules ask for. A foreign entry has none. */
  collation: Collation | null;
}

/** How one book's sort keys are ordered. */
export interface BookOrder {
  collation: Collation;
  /** The keys are titles, whose leading marks do not count. */
  byTitle?: true;
  /** It takes ICU to order the keys, so a rank cannot be made from a key alone. */
  compared?: true;
}

// A rank starts with one of these. A master's entries come first, and last the foreign entries that have no key.
export const LISTED = '0';
/** The rest is made from the key. */
export const KEYED = '1';
/** The rest is a number, found by comparing the key with those of other rows. */
export const COMPARED = '2';
export const UNKEYED = '3';

export function sortKeyOf(text: string, tieBreak: string, collation: Collation | null, byTitle = false): SortKey {
  return { text, kind: byTitle ? 'title' : isPlainAscii(text) ? 'ascii' : 'unicode', tieBreak, collation };
}

export function rankOfKey({ text, tieBreak }: SortKey, collation: Collation): string {
  return KEYED + rankOf(text, collation) + tieBreak;
}

/** `kinds` are those of the book's keys. Titles follow the book's language, unless a rule says otherwise. */
export function orderOf(collation: Collation, kinds: SortKey['kind'][], language?: string): BookOrder {
  if (kinds.includes('title')) {
    const ofTitles = collation === 'natural' ? tagOfBook(language) : collation;
    return { collation: ofTitles, byTitle: true, compared: true };
  }
  const needsIcu = isLanguage(collation) || (collation !== 'codepoint' && kinds.includes('unicode'));
  return needsIcu ? { collation, compared: true } : { collation };
}

/** A total order: only the same key with the same tie-break is equal. */
export function comparatorOf({ collation, byTitle }: BookOrder): (a: SortKey, b: SortKey) => number {
  return (a, b) =>
    (byTitle && compareKeys(withoutLeadingMarks(a.text), withoutLeadingMarks(b.text), collation)) ||
    compareKeys(a.text, b.text, collation) ||
    compareRanks(a.tieBreak, b.tieBreak);
}

/** Orders rows that are not all in the catalog. */
export function sortRows<Row extends { rank: string; key?: SortKey }>(rows: Row[], language?: string): Row[] {
  const keys = rows.flatMap(({ key }) => key ?? []);
  const collation = keys.find((key) => key.collation && key.collation !== 'natural')?.collation ?? 'natural';
  const kinds = keys.map(({ kind }) => kind);
  const compare = comparatorOf(orderOf(collation, kinds, language));
  return rows.toSorted((a, b) => (a.key && b.key ? compare(a.key, b.key) : compareRanks(a.rank, b.rank)));
}

// Unicode counts the marks of transliteration, such as ʿ and ʻ, among the letters. A minus sign is part of its number.
const LEADING_MARKS = /^(?:(?![-−]\p{Nd})[^\p{L}\p{N}]|[\u02b9-\u02ff\ua78b\ua78c])+/u;

/** A title as it is filed. One that is all marks keeps them. */
export function withoutLeadingMarks(title: string): string {
  return title.replace(LEADING_MARKS, '') || normalizeKey(title);
}
