import { withoutLeadingMarks } from './book-order.js';
import { collatorOf } from './languages.js';

/** Sorts after any letter, so that all words that start with a letter lie between it and it with this. */
const LAST = '\uffff';
/** Stands for whatever starts with a number or a sign. */
const OTHER = '#';
/** Those that other spellings are filed under, as Danish aa is under Å, and German ß under S. */
const LATIN = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖÆØ'];
/** Scripts whose indexes have fewer heads than they have signs. Each head is the first sign of its group. */
const GROUPED: [script: RegExp, heads: string[], labels?: string[]][] = [
  [/^[\p{sc=Hiragana}\p{sc=Katakana}]/u, [...'あかさたなはまやらわ']],
  [/^\p{sc=Hangul}/u, [...'ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎᄏᄐᄑᄒ'], [...'ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ']],
];
const PINYIN = [...'ABCDEFGHJKLMNOPQRSTWXYZ'];
/** In CLDR's pinyin order, this and a letter sort just before the characters whose reading starts with that. */
const INDEX_MARK = '\ufdd0';

/** Gives the letter of the alphabet under which a language files a title. */
export function letterFinder(tag: string): (title: string) => string {
  const known = new Map<string, string>();
  return (title) => {
    const start = [...withoutLeadingMarks(title).slice(0, 12).normalize('NFC')].slice(0, 4).join('');
    const letter = known.get(start) ?? letterOf(start, tag);
    known.set(start, letter);
    return letter;
  };
}

function letterOf(start: string, tag: string): string {
  if (!/^\p{L}/u.test(start)) return OTHER;
  const { compare } = collatorOf(tag, 'base');
  const lastBefore = (heads: string[]): number => heads.findLastIndex((head) => compare(head, start) <= 0);
  const [, heads, labels = heads] = GROUPED.find(([script]) => script.test(start)) ?? [];
  if (heads) return labels?.[lastBefore(heads)] ?? OTHER;
  if (/^\p{sc=Han}/u.test(start)) {
    const isPinyin = compare(`${INDEX_MARK}B`, '波') < 0 && compare('波', `${INDEX_MARK}C`) < 0;
    return (isPinyin && PINYIN[lastBefore(PINYIN.map((letter) => INDEX_MARK + letter))]) || '漢';
  }

  // Thai and Lao write some vowels before the consonant that a word is filed under.
  const [first = '', ...rest] = start.replace(/^\p{Logical_Order_Exception}(?=\p{L})/u, '');
  const capital = capitalOf(first, tag);
  // Czech ch and Hungarian dzs are letters of their own.
  const longer = rest.map(
    (_, index) =>
      capital +
      rest
        .slice(0, index + 1)
        .join('')
        .toLowerCase(),
  );
  // Where two spellings are one letter, as Æ and Ä are, the language's own sorts first.
  const candidates = [
    ...LATIN.toSorted(collatorOf(tag).compare),
    capital.normalize('NFKD').charAt(0),
    capital,
    ...longer,
  ];
  return candidates.find((letter) => compare(letter, start) <= 0 && compare(start, letter + LAST) < 0) ?? capital;
}

/** Georgian has capitals in Unicode, but starts no word with one. */
function capitalOf(letter: string, tag: string): string {
  return /\p{Changes_When_Titlecased}/u.test(letter) ? letter.toLocaleUpperCase(tag) : letter;
}
