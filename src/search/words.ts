import { fold } from '../toc/collation.js';

/** Scripts that put no space between words, or none before a particle. Each of their characters counts as a word. */
const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}ーｰ';
const WORD = new RegExp(`[${UNSPACED}][\\p{M}ﾞﾟ]*|(?:[a-zA-Z0-9]+|(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}\\xAD])+`, 'gu');
/** Besides punctuation, the vowel points of Hebrew and Arabic, which most text leaves out. */
const IGNORED = /[^\p{L}\p{N}\p{M}]|[\u0591-\u05C7\u064B-\u065F\u0670]|\u0640/gu;

export interface Word {
  /** As the index has it. */
  term: string;
  start: number;
  end: number;
}

/** The index, queries and snippets all cut text into words here. SQLite's own tokenizers fold only Latin accents. */
export function* wordsIn(text: string): Generator<Word> {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const term = termFor(word);
    if (term) yield { term, start: index, end: index + word.length };
  }
}

export function termsIn(text: string): string[] {
  return (text.match(WORD) ?? []).map(termFor).filter(Boolean);
}

function termFor(word: string): string {
  return /^\w+$/.test(word) ? word.toLowerCase() : fold(word).replaceAll('ς', 'σ').replace(IGNORED, '');
}
