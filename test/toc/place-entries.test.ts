import { expect, test } from 'vitest';
import { compareRanks } from '../../src/toc/collation.js';
import { placeEntries, placeForeign } from '../../src/toc/place-entries.js';
import { entriesIn, entryXml, recordOf } from './records.js';

const place = (file, record, context = {}) =>
  placeEntries(file, record, { find: () => undefined, joins: () => undefined, wanted: () => true, ...context });
const rowsOf = (file, toc, options = {}) => place(file, recordOf(toc, options)).flatMap(({ rows }) => rows);
const keyed = (name, sort, more = '') => entryXml(`uri="/${name}" sort="${sort}" ${more}`, name);
const order = (...rows) =>
  rows
    .flat()
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ json }) => JSON.parse(json).title)
    .join(' ');

test("a master's entries come first in its order, then keyed ones, then foreign ones with no key", () => {
  const foreign = entriesIn(keyed('y', '') + keyed('x', '') + keyed('five', '5'));
  const rows = [
    foreign.map((entry, position) => placeForeign(entry, position)),
    rowsOf('a', keyed('ten', '10')),
    rowsOf('b', keyed('two', '2')),
    rowsOf('z', keyed('first', '99') + keyed('second', '1'), { role: 'master' }),
  ];
  expect(order(...rows)).toBe('first second two five ten y x');
});

test("keys follow the drop's collation", () => {
  expect(order(rowsOf('a', keyed('nine', 'IX') + keyed('five', 'V'), { collation: 'roman' }))).toBe('five nine');
});

test('entries with no key go by file name', () => {
  expect(order(rowsOf('ch10', keyed('a', '')), rowsOf('ch9', keyed('b', '')))).toBe('b a');
});

test('equal derived keys are ordered by URI', () => {
  const derived = (file, name) => rowsOf(file, keyed(name, '7', 'cw:derived="true"'));
  expect(order(derived('a', 'p10'), derived('b', 'p9'))).toBe('p9 p10');
});

test("only a loose chapter joins the book of its folder's master", () => {
  const bookOf = (role, joined) => place('a', recordOf(keyed('a', '1'), { role }), { joins: () => joined })[0].book;
  expect([bookOf('loose', 'm'), bookOf('loose', undefined), bookOf(undefined, 'm')]).toEqual(['m', 'b', 'b']);
});

test('a master that lists nothing still gives its book metadata', () => {
  const metadata = { title: '<title>T</title>' };
  expect(place('m', recordOf('', { role: 'master', metadata }))).toMatchObject([
    { book: 'b', rows: [], candidates: [{ file: 'm', metadata, master: true }] },
  ]);
});

test('only the wanted positions are placed', () => {
  const placements = place('a', recordOf(keyed('x', '1') + keyed('y', '2')), { wanted: (position) => position === 1 });
  expect(placements).toMatchObject([{ position: 1, rows: [{ name: '/y' }] }]);
});

test('a row counts its chapters and lists its documents in reading order, without sections', () => {
  const chapter = entryXml('uri="/c"', 'C', entryXml('uri="/c#s"', 'S'));
  const [row] = rowsOf('a', entryXml('kind="part" uri="/p"', 'P', chapter + keyed('d', '')));
  expect(row.chapters).toBe(2);
  expect(row.pages.map(({ path }) => path)).toEqual(['p', 'c', 'd']);
});
