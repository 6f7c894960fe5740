import { termsIn } from './words.js';

/** Terms that must stand together, in order. */
export type Phrase = string[];

const MAX_PHRASES = 32;
const LONGEST = 1000;

/** All of the phrases must be found. What has no space in it, such as `x-ray` or 潮汐, is a phrase without quotes. */
export function parseQuery(query: string): Phrase[] {
  const parts = query.slice(0, LONGEST).split(/["“”„«»]/);
  return parts
    .flatMap((part, index) => (index % 2 === 1 ? part : part.split(/\s+/)))
    .map(termsIn)
    .filter((phrase) => phrase.length > 0)
    .slice(0, MAX_PHRASES);
}

/** A term holds no punctuation, so none can end its quotes or be taken for an operator of FTS5. */
export function matchExpression(phrases: Phrase[]): string {
  return phrases.map((phrase) => `"${phrase.join(' ')}"`).join(' ');
}
