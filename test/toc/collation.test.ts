import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COLLATIONS, compareRanks, normalizeKey, rankOf } from '../../src/toc/collation.js';

const sorted = (keys, collation = 'natural') =>
  keys.toSorted((a, b) => compareRanks(rankOf(a, collation), rankOf(b, collation)));

test.each([
  ['natural', ['2', '10', '100', '99999999999999999999998', '99999999999999999999999']],
  ['natural', ['1', '1.1', '1.9', '1.10', '2']],
  ['natural', ['-10', '-2', '-1', '0', '1']],
  ['natural', ['2', '2a', '2b', '3']],
  ['natural', ['ch-2', 'ch-10']],
  ['natural', ['Eagle', 'Élan', 'elk', 'Fern', 'Zebra']],
  ['natural', ['1', '  2', '3 ']],
  ['natural', ['01', '1', '02', '2']],
  ['roman', ['I', 'ii', 'IV', 'V', 'IX', 'X', 'XL', '1']],
  ['codepoint', ['10', '2', 'Z', 'a', 'é', '\uffe0', '😀']],
])('%s order is %j', (collation, keys) => {
  expect(sorted(keys.toReversed(), collation)).toEqual(keys);
});

test('two keys tie only where they are the same key', () => {
  const key = fc.string({ unit: fc.constantFrom(...'01a AéÉe.-iv'), maxLength: 4 });
  const ties = (a, b, collation) =>
    (rankOf(a, collation) === rankOf(b, collation)) === (normalizeKey(a) === normalizeKey(b));
  fc.assert(fc.property(key, key, fc.constantFrom(...COLLATIONS), ties), { seed: 1, numRuns: 3000 });
});

test('whole numbers sort by value', () => {
  const byValue = (numbers) =>
    expect(sorted(numbers.map(String))).toEqual(numbers.toSorted((a, b) => a - b).map(String));
  fc.assert(
    fc.property(fc.array(fc.integer()), (numbers) => void byValue(numbers)),
    { seed: 1 },
  );
});
