export const COLLATIONS = ['natural', 'roman', 'codepoint'] as const;
/** One of those, or a language tag. */
export type Collation = string;

/** Ends a field of a rank. It sorts before all else, so that a prefix comes first. */
export const END = '\x01';

/** After a prefix, it sorts past all the ranks that begin with that. */
export const LAST = '\u{10ffff}';

const SPACE = '\x02';
const NEGATIVE = '\x03';
const PUNCTUATION = '\x04';
const ROMAN = '\x05';
const NUMBER = '\x06';

/**
 * A text whose code point order is the order of the sort keys, so that the catalog can index it. Different keys never
 * share one. It knows no alphabet but ASCII's: `compareKeys` orders the letters of others, and those of a language.
 */
export function rankOf(key: string, collation: Collation): string {
  const isAscii = isPlainAscii(key);
  const exact = isAscii ? key.trim() : normalizeKey(key);
  if (collation === 'codepoint') return exact + END;
  const folded = isAscii ? exact.toLowerCase() : withAsciiDigits(fold(exact));
  const tokens = folded.replace(isAscii ? ASCII_TOKEN : TOKEN, (token) => encodeToken(token, collation));
  return tokens + END + (folded === exact ? '' : capitalsIn(exact)) + END + exact + END;
}

/** The pieces of a key: its words as they are, and all else as in a rank, which puts it before any word. */
export function keyTokens(key: string, collation: Collation): string[] {
  const tokens = withAsciiDigits(key.normalize('NFKC').replaceAll('−', '-')).match(TOKEN) ?? [];
  return tokens.map((token) => {
    const lower = token.toLowerCase();
    const encoded = encodeToken(lower, collation);
    return encoded === lower ? token : encoded;
  });
}

export function isLanguage(collation: Collation): boolean {
  return !COLLATIONS.some((name) => name === collation);
}

export function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** Unicode keeps each script's digits together, from 0 to 9. */
export function withAsciiDigits(text: string): string {
  return text.replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let zero = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  });
}

/** Two keys are the same key when this makes them equal. */
export function normalizeKey(key: string): string {
  return key.trim().normalize('NFC');
}

/** Orders ranks as SQLite does. JavaScript's own `<` goes by UTF-16 unit, which differs past U+D7FF. */
export function compareRanks(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

/** A whole number as a field that sorts by value. */
export function ordinal(number: number): string {
  return sized(String(number));
}

// A hyphen is a minus sign only at the start: `ch-2` comes before `ch-10`.
const TOKEN = /^-\d+|\d+|[\p{L}\p{M}]+|\s+|./gsu;
const ASCII_TOKEN = /^-\d+|\d+|[a-z]+| +|./g;
const ROMAN_NUMERAL = /^m{0,3}(cm|cd|d?c{0,3})(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})$/;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };
/** Letters that Unicode does not decompose, and the typographer's minus. */
const FOLDS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  þ: 'th',
  ς: 'σ',
  '−': '-',
};

/** Text as it is compared: in lower case and without accents. */
export function fold(key: string): string {
  return key
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[^ -~]/g, (character) => FOLDS[character] ?? character);
}

/** A small letter comes before its capital, as in Unicode's root order. */
function capitalsIn(key: string): string {
  let [marks, small] = ['', ''];
  for (const character of key) {
    if (character >= 'a' && character <= 'z') small += '0';
    else if (character >= 'A' && character <= 'Z') [marks, small] = [`${marks}${small}1`, ''];
  }
  return marks;
}

function encodeToken(token: string, collation: Collation): string {
  if (/^\d/.test(token)) return NUMBER + sized(token);
  if (/^-\d/.test(token)) return NEGATIVE + sized(token.slice(1)).replace(/\d/g, (digit) => `${9 - Number(digit)}`);
  if (/^\s/.test(token)) return SPACE;
  if (!/^[\p{L}\p{M}]/u.test(token)) return PUNCTUATION + token;
  return collation === 'roman' && ROMAN_NUMERAL.test(token) ? ROMAN + ordinal(romanValue(token)) : token;
}

/** Prefixes digits with their count, and that with its own length, so that numbers of any size sort by value. */
function sized(digits: string): string {
  const significant = digits.replace(/^0+/, '');
  const length = String(significant.length);
  return `${length.length}${length}${significant}`;
}

function romanValue(numeral: string): number {
  const values = [...numeral].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  return values.reduce((sum, value, i) => sum + (value < (values[i + 1] ?? 0) ? -value : value), 0);
}
