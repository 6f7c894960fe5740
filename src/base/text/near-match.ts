import { distance } from 'fastest-levenshtein';

/** The known word that `word` is most likely a misspelling of. Case and separators do not count. */
export function nearMatch(word: string, known: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_.\s]/g, '');
  const wanted = plain(word);
  let nearest: string | undefined;
  let least = (wanted.length < 4 ? 1 : 2) + 1;
  for (const candidate of known) {
    const edits = distance(wanted, plain(candidate));
    if (edits < least && edits < wanted.length) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** The end of a message that offers a near match; '' where there is none. */
export function didYouMean(match: string | undefined): string {
  return match === undefined ? '' : `; did you mean "${match}"?`;
}
