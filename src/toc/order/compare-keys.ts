import { type Collation, compareRanks, isLanguage, keyTokens, normalizeKey, withAsciiDigits } from '../collation.js';
import { collatorOf } from './languages.js';

const NEGATIVE = /^[-−](\p{Nd}+)/u;
const LETTER = /^[\p{L}\p{M}]/u;

/** Orders any two sort keys. For ASCII keys, and for `codepoint`, it agrees with `rankOf`. Only the same key is equal. */
export function compareKeys(first: string, second: string, collation: Collation): number {
  const [a, b] = [normalizeKey(first), normalizeKey(second)];
  if (collation === 'codepoint') return compareRanks(a, b);
  return (
    (isLanguage(collation) ? compareInLanguage(a, b, collation) : compareTokens(a, b, collation)) || compareRanks(a, b)
  );
}

/** ICU takes a minus sign for punctuation. */
function compareInLanguage(a: string, b: string, tag: string): number {
  const { compare } = collatorOf(tag);
  const [belowA, belowB] = [NEGATIVE.exec(a)?.[1], NEGATIVE.exec(b)?.[1]];
  if (belowA && belowB) return compare(withAsciiDigits(belowB), withAsciiDigits(belowA)) || compare(a, b);
  return belowA ? -1 : belowB ? 1 : compare(a, b);
}

/** Token by token, with words in the root order. Accents, and then case, count only where all else is equal. */
function compareTokens(a: string, b: string, collation: Collation): number {
  const [ours, theirs] = [keyTokens(a, collation), keyTokens(b, collation)];
  for (const [index, our] of ours.entries()) {
    const their = theirs[index];
    if (their === undefined) return 1;
    if (our === their) continue;
    const areWords = LETTER.test(our) && LETTER.test(their);
    const difference = areWords ? collatorOf('und', 'base').compare(our, their) : compareRanks(our, their);
    if (difference !== 0) return difference;
  }
  return ours.length - theirs.length || collatorOf('und').compare(lettersIn(a), lettersIn(b));
}

function lettersIn(key: string): string {
  return key.replace(/[^\p{L}\p{M}]+/gu, ' ');
}
