import { escapeAttribute } from '../xml/tree/write.js';
import type { Phrase } from './parse-query.js';
import { type Word, wordsIn } from './words.js';

interface Match {
  start: number;
  end: number;
  phrase: Phrase;
}

const LENGTH = 200;
const LEAD = 60;
const MAX_MATCHES = 200;

/** HTML: the stretch of `text` that has the most of the phrases, escaped, with each of them in a `<mark>`. */
export function makeSnippet(text: string, phrases: Phrase[]): string {
  const matches = findMatches(text, phrases);
  const best = bestOf(matches);
  const from = best && best.start > LEAD ? boundary(text, best.start - LEAD, 1) : 0;
  const to = Math.max(best?.end ?? 0, from + LENGTH < text.length ? boundary(text, from + LENGTH, -1) : text.length);
  let snippet = from > 0 ? '…' : '';
  let at = from;
  for (const { start, end } of matches) {
    if (start < at || end > to) continue;
    snippet += `${escapeAttribute(text.slice(at, start))}<mark>${escapeAttribute(text.slice(start, end))}</mark>`;
    at = end;
  }
  return snippet + escapeAttribute(text.slice(at, to)) + (to < text.length ? '…' : '');
}

function findMatches(text: string, phrases: Phrase[]): Match[] {
  const matches: Match[] = [];
  const longest = Math.max(...phrases.map(({ terms }) => terms.length));
  const recent: Word[] = [];
  for (const word of wordsIn(text)) {
    if (recent.push(word) > longest) recent.shift();
    for (const phrase of phrases) {
      const { terms, isPrefix } = phrase;
      const first = recent.length - terms.length;
      const fits = (term: string, index: number): boolean =>
        isPrefix && index === terms.length - 1 ? word.term.startsWith(term) : recent[first + index]?.term === term;
      if (!terms.every(fits)) continue;
      matches.push({ start: (recent[first] as Word).start, end: word.end, phrase });
    }
    if (matches.length >= MAX_MATCHES) break;
  }
  return matches.sort((a, b) => a.start - b.start || b.end - a.end);
}

function bestOf(matches: Match[]): Match | undefined {
  const scores = matches.map(({ start }) => {
    const near = matches.filter((other) => other.start >= start && other.end <= start + LENGTH - LEAD);
    return new Set(near.map(({ phrase }) => phrase)).size;
  });
  return matches[scores.indexOf(Math.max(...scores))];
}

/** At a space nearby if there is one, and never within a character. */
function boundary(text: string, near: number, step: 1 | -1): number {
  for (let at = near; Math.abs(at - near) < 20; at += step) if (text[at] === ' ') return step === 1 ? at + 1 : at;
  return /[\uDC00-\uDFFF]/.test(text.charAt(near)) ? near + 1 : near;
}
