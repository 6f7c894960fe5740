import { termsIn } from './words.js';

/** Terms that must stand together, in order. */
export interface Phrase {
  terms: string[];
  /** The last term may be the start of a word. */
  isPrefix: boolean;
}

const MAX_PHRASES = 32;
const LONGEST = 1000;
const ENDS_IN_STAR = /[\p{L}\p{N}\p{M}]\*[^\p{L}\p{N}]*$/u;

/** All of the phrases must be found. What has no space in it, such as `x-ray` or 潮汐, is a phrase without quotes. */
export function parseQuery(query: string): Phrase[] {
  const parts = query.slice(0, LONGEST).split(/["“”„«»]/);
  return parts
    .flatMap((part, index) =>
      index % 2 === 1 ? part + (parts[index + 1]?.startsWith('*') ? '*' : '') : part.split(/\s+/),
    )
    .map((text) => ({ terms: termsIn(text), isPrefix: ENDS_IN_STAR.test(text) }))
    .filter(({ terms }) => terms.length > 0)
    .slice(0, MAX_PHRASES);
}

/** A term holds no punctuation, so none can end its quotes or be taken for an operator of FTS5. */
export function matchExpression(phrases: Phrase[]): string {
  return phrases.map(({ terms, isPrefix }) => `"${terms.join(' ')}"${isPrefix ? '*' : ''}`).join(' ');
}
