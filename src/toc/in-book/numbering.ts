import type { Numbering } from '../entry.js';

const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

/** Numbers the entries at one level of a book. */
export class Counters {
  /** Shared with the other levels. */
  readonly #series: Map<string, number>;
  #siblings = 0;

  constructor(series: Map<string, number> = new Map()) {
    this.#series = series;
  }

  below(restart = false): Counters {
    return new Counters(restart ? undefined : this.#series);
  }

  /** The label of the next entry. One that is numbered among its siblings has none unless the entry above has. */
  next({ counter, format }: Numbering, labelAbove: string | undefined): string | undefined {
    if (counter === '.') return labelAbove && `${labelAbove}.${formatNumber(++this.#siblings, format)}`;
    const number = (this.#series.get(counter) ?? 0) + 1;
    this.#series.set(counter, number);
    return formatNumber(number, format);
  }
}

function formatNumber(number: number, format = '1'): string {
  if (format === 'A') return letters(number);
  if (format === 'I') return roman(number);
  return format === 'a' || format === 'i' ? formatNumber(number, format.toUpperCase()).toLowerCase() : String(number);
}

/** A to Z, then AA. */
function letters(number: number): string {
  return number === 0 ? '' : letters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

function roman(number: number): string {
  const [numeral, value] = ROMAN.find(([, value]) => value <= number) ?? [];
  return numeral && value ? numeral + roman(number - value) : '';
}
