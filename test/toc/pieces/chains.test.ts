import { expect, test } from 'vitest';
import { orderChains } from '../../../src/toc/pieces/chains.js';

/** Each letter is a file, with its `prev` and `next`. */
function ordered(links) {
  const members = Object.entries<string[]>(links)
    .sort()
    .map(([name, [prev, next]]) => ({
      file: `l/${name}.xml`,
      ids: [`id-${name}`],
      sort: name,
      prev: prev || undefined,
      next: next || undefined,
    }));
  const { keys, problems } = orderChains(members);
  const keyOf = ({ file, sort }) => keys.get(file) ?? sort;
  const order = members.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)).map(({ sort }) => sort);
  return { keys, order: order.join(''), warned: problems.map(({ file }) => file[2]).join('') };
}

test.each([
  ['both ends of each link', { a: ['c.xml', 'b.xml'], b: ['a.xml'], c: ['', 'a.xml'] }, 'cab', ''],
  ['prev alone', { a: ['b.xml'], b: ['c.xml'], c: [] }, 'cba', ''],
  [
    'ids, names and URLs',
    { a: [], b: ['', '#id-a'], c: ['', 'https://example.org/x/b.xml'], d: ['', 'c'] },
    'dcba',
    '',
  ],
  ['a file outside the chain', { a: ['c.xml'], b: [], c: [] }, 'cab', ''],
  ['a missing file, which its neighbours bridge', { a: ['x.xml'], b: ['', 'x.xml'], c: ['', 'b.xml'] }, 'cba', 'ba'],
  [
    'a fork, where the link that both ends state holds',
    { a: ['', 'b.xml'], b: ['c.xml'], c: ['', 'b.xml'] },
    'acb',
    'a',
  ],
  ['a circle, opened at its first file', { a: ['', 'c.xml'], b: ['', 'a.xml'], c: ['', 'b.xml'] }, 'acb', 'a'],
  ['a file that follows itself', { a: [], b: ['', 'b.xml'] }, 'ab', 'b'],
])('a chain with %s', (_, links, order, warned) => {
  expect(ordered(links)).toMatchObject({ order, warned });
});

test('a new file at either end changes no other key', () => {
  const chain = { a: ['', 'b.xml'], b: [] };
  const longer = ordered({ ...chain, c: ['', 'a.xml'], d: ['b.xml'] });
  expect(longer.order).toBe('cabd');
  for (const [file, key] of ordered(chain).keys) expect(longer.keys.get(file)).toBe(key);
});
