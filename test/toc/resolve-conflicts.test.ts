import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveConflicts } from '../../src/toc/resolve-conflicts.js';
import { entryXml, recordOf } from './records.js';

const drop = (file, sort, { attributes = '', ...options } = {}) => ({
  file,
  arrival: 0,
  record: recordOf(entryXml(`uri="/${file}" sort="${sort}" ${attributes}`, file), { paths: [file], ...options }),
});
const inOrder = (...drops) => resolveConflicts(drops.map((one, arrival) => ({ ...one, arrival })));
const displacedIn = (statuses) => [...statuses].filter(([, { displaced }]) => displaced).map(([file]) => file);

test('the later drop takes a sort key, and the warning on the other names it', () => {
  const statuses = inOrder(drop('z.xml', '1'), drop('a.xml', '1'));
  expect(statuses.get('a.xml')).toEqual({ displaced: false, hidden: [], problems: [] });
  expect(statuses.get('z.xml')).toMatchObject({
    displaced: true,
    problems: [{ file: 'z.xml', severity: 'warning', code: 'displaced', message: expect.stringContaining('a.xml') }],
  });
});

test('of drops that arrived together, the later path wins', () => {
  expect(displacedIn(resolveConflicts([drop('b.xml', '1'), drop('a.xml', '1')]))).toEqual(['a.xml']);
});

const DOI = { attributes: 'cw:identity="10.1/x"' };

test.each([
  ['keys that differ in outer space', drop('a', '1'), drop('b', ' 1 ')],
  ['keys that differ in Unicode form', drop('a', '\u00e9'), drop('b', 'e\u0301')],
  ['URIs that differ in case', drop('a', '1'), drop('b', '2', { paths: ['A'] })],
  ['one DOI in two books', drop('a', '1', DOI), drop('b', '2', { ...DOI, book: 'other' })],
])('these conflict: %s', (_, first, second) => {
  expect(displacedIn(inOrder(first, second))).toEqual(['a']);
});

test.each([
  ['01 and 1', drop('a', '01'), drop('b', '1')],
  ['one key in two books', drop('a', '1'), drop('b', '1', { book: 'other' })],
  ['a derived key and a stated one', drop('a', '1'), drop('b', '1', { attributes: 'cw:derived="true"' })],
  ['two entries with no key', drop('a', ''), drop('b', '')],
])('these do not conflict: %s', (_, first, second) => {
  expect(displacedIn(inOrder(first, second))).toEqual([]);
});

test('a drop with several entries loses only the one whose key is taken', () => {
  const record = recordOf(entryXml('uri="/x" sort="1"', 'X') + entryXml('uri="/y" sort="2"', 'Y'));
  const status = inOrder({ file: 'both', record }, drop('later', '2')).get('both');
  expect(status).toMatchObject({ displaced: false, hidden: [1], problems: [{ code: 'displaced' }] });
});

test('a displaced drop displaces no other', () => {
  expect(displacedIn(inOrder(drop('a', '1'), drop('b', '1'), drop('c', '2', { paths: ['b'] })))).toEqual(['b']);
});

test('in any order of input, a drop is displaced exactly where a later published one has its key or URI', () => {
  const specs = fc.array(fc.record({ sort: fc.nat(3), path: fc.nat(3) }), { maxLength: 8 });
  const property = fc.property(specs, (all) => {
    const drops = all.map(({ sort, path }, arrival) => ({
      ...drop(`d${arrival}`, sort, { paths: [`p${path}`] }),
      arrival,
    }));
    const statuses = resolveConflicts(drops);
    expect(resolveConflicts(drops.toReversed())).toEqual(statuses);
    for (const [index, { sort, path }] of all.entries()) {
      const winners = all.filter((_, other) => other > index && !statuses.get(`d${other}`).displaced);
      expect(statuses.get(`d${index}`).displaced).toBe(winners.some((one) => one.sort === sort || one.path === path));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
