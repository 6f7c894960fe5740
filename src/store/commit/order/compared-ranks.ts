import type { Catalog } from '../../../catalog/catalog.js';
import { countKeyedRows, type KeyedRow, keyedRows, lastKeyedRow, saveRank } from '../../../catalog/tables/sort-keys.js';
import { COMPARED, type SortKey } from '../../../toc/order/book-order.js';

// Node can compare two texts as ICU does, but gives no sort key for one. So each row gets a number between those of its
// neighbours, which a binary search finds. Where there is no such number, the rows nearby are spread out. That is the
// list labelling of Bender and others (2002): over time, a new row moves a number of rows that grows as log n.

type Compare = (a: SortKey, b: SortKey) => number;

/** The numbers are below this. */
const SIZE = 2 ** 52;
/** The room that is left beside a row, where there is more. Rows that arrive in order then never run out of it. */
const STEP = 2 ** 30;
/** A range of twice the size may hold this many times the rows. */
const GROWTH = 1.45;
const DIGITS = 11;

/** Numbers all of a book's rows afresh. */
export function rankAll(catalog: Catalog, book: string, compare: Compare): void {
  const rows = keyedRows(catalog, book).sort(compare);
  const size = Math.min(SIZE / 2, STEP * rows.length);
  spread(catalog, rows, (SIZE - size) / 2, size);
}

/** Puts a row that has no number yet among those that have. */
export function rankOne(catalog: Catalog, book: string, row: KeyedRow, compare: Compare): void {
  const { before, after } = findNeighbours(catalog, book, row, compare);
  const [low, high] = [before ? numberOf(before) : -1, after ? numberOf(after) : SIZE];
  const half = Math.floor((high - low) / 2);
  if (half === 0) makeRoom(catalog, book, row, before);
  else if (before && !after) saveNumber(catalog, row, low + Math.min(half, STEP));
  else if (after && !before) saveNumber(catalog, row, high - Math.min(half, STEP));
  else saveNumber(catalog, row, low + half);
}

/** Each round at least halves the range of numbers, between the first and the last row that are still in question. */
function findNeighbours(
  catalog: Catalog,
  book: string,
  row: KeyedRow,
  compare: Compare,
): { before?: KeyedRow; after?: KeyedRow } {
  const firstIn = (from: number, to: number): KeyedRow | undefined =>
    keyedRows(catalog, book, rankAt(from), rankAt(to), 1)[0];
  const lastIn = (from: number, to: number): KeyedRow | undefined =>
    lastKeyedRow(catalog, book, rankAt(from), rankAt(to));
  const found: ReturnType<typeof findNeighbours> = {};
  let [first, last] = [firstIn(0, SIZE), lastIn(0, SIZE)];
  while (first && last) {
    const [low, high] = [numberOf(first), numberOf(last)];
    const middle = firstIn(low + Math.floor((high - low) / 2), high + 1) ?? last;
    if (compare(middle, row) < 0) [found.before, first] = [middle, firstIn(numberOf(middle) + 1, high + 1)];
    else [found.after, last] = [middle, lastIn(low, numberOf(middle))];
  }
  return found;
}

/** Spreads out the smallest range around the row's place that is not too full. */
function makeRoom(catalog: Catalog, book: string, row: KeyedRow, before: KeyedRow | undefined): void {
  const place = before ? numberOf(before) : 0;
  for (let size = 4, capacity = GROWTH ** 2; ; size *= 2, capacity *= GROWTH) {
    const start = place - (place % size);
    const [from, to, most] = [rankAt(start), rankAt(start + size), Math.floor(capacity)];
    if (size < SIZE && countKeyedRows(catalog, book, from, to, most) >= most) continue;
    const rows = keyedRows(catalog, book, from, to);
    rows.splice(rows.findIndex(({ id }) => id === before?.id) + 1, 0, row);
    spread(catalog, rows, start, size);
    return;
  }
}

function spread(catalog: Catalog, rows: KeyedRow[], start: number, size: number): void {
  const step = Math.floor(size / rows.length);
  for (const [index, row] of rows.entries()) saveNumber(catalog, row, start + Math.floor(step / 2) + step * index);
}

/** The id keeps ranks unique while rows move past each other. */
function saveNumber(catalog: Catalog, row: KeyedRow, number: number): void {
  saveRank(catalog, row, `${rankAt(number)}.${row.id}`);
}

function rankAt(number: number): string {
  return COMPARED + number.toString(36).padStart(DIGITS, '0');
}

function numberOf({ rank }: KeyedRow): number {
  return Number.parseInt(rank.slice(1, 1 + DIGITS), 36);
}
