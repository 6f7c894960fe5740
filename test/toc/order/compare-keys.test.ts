import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COLLATIONS, compareRanks, normalizeKey, rankOf } from '../../../src/toc/collation.js';
import { comparatorOf, orderOf, sortKeyOf } from '../../../src/toc/order/book-order.js';
import { compareKeys } from '../../../src/toc/order/compare-keys.js';
import { toLanguageTag } from '../../../src/toc/order/languages.js';

test.each([
  ['natural', ['-١٠', '−2', '٢', '3', '९', '１０', '๑๑', '𝟙𝟚']],
  ['natural', ['Гора', 'Дім', 'Єва', 'Жито', 'Іван', 'Йод', 'Київ']],
  ['natural', ['resume', 'Resume', 'résumé', 'resume 2', 'resume 10']],
  ['roman', ['IV', 'Ⅴ', 'IX', '1', 'Élan']],
  ['sv', ['-10', '-2', '1.9', '1.10', '2', '2a', '٣', ' Zorn', 'Åland']],
  ['de-u-co-phonebk', ['Mueller', 'Müller', 'Muffe']],
])('%s order is %j', (collation, keys) => {
  expect(keys.toReversed().sort((a, b) => compareKeys(a, b, collation))).toEqual(keys);
});

test('ASCII keys compare as their ranks do, so that another key in their book does not move them', () => {
  const key = fc.string({ unit: fc.constantFrom(...'019aAbBivIV .-_'), maxLength: 5 });
  const agree = (a, b, collation) =>
    Math.sign(compareKeys(a, b, collation)) === compareRanks(rankOf(a, collation), rankOf(b, collation));
  fc.assert(fc.property(key, key, fc.constantFrom(...COLLATIONS), agree), { seed: 1, numRuns: 4000 });
});

test("natural words are in Unicode's root order, and only the same key ties", () => {
  const word = fc.string({ unit: fc.constantFrom(...'aAáæzþŋßsıİгґеєіїйαάωאבآاはばハ漢字เกา่한'), maxLength: 4 });
  const root = new Intl.Collator('en');
  const agree = (a, b) => {
    const ours = Math.sign(compareKeys(a, b, 'natural'));
    return (ours === 0) === (normalizeKey(a) === normalizeKey(b)) && [0, ours].includes(root.compare(a, b));
  };
  fc.assert(fc.property(word, word, agree), { seed: 1, numRuns: 3000 });
});

test('titles are filed without their leading marks', () => {
  const titles = ['…', '-5', '1984', 'Abbey', 'ʿAqaba', '“Basra”', '¿Dónde?', '-ism', 'isthmus', '’Tis', 'Zanzibar'];
  const compare = comparatorOf(orderOf('natural', ['title']));
  const keys = titles.toReversed().map((title) => sortKeyOf(title, '', 'natural', true));
  expect(keys.sort(compare).map(({ text }) => text)).toEqual(['-5', '…', ...titles.slice(2)]);
});

test.each([
  ['natural', 'sv_SE', 'sv-SE'],
  ['natural', 'not a tag', 'und'],
  ['da', 'sv', 'da'],
])('titles under %s in a book in %s follow %s', (collation, language, used) => {
  expect(orderOf(collation, ['title'], language).collation).toBe(used);
});

test('a language tag must be well-formed, and of a known language', () => {
  expect(['SV', 'la', 'und', 'zh-u-co-stroke'].map(toLanguageTag)).toEqual(['sv', 'la', 'und', 'zh-u-co-stroke']);
  expect(['natrual', 'swedish', 'sv_SE', 'xx', ''].filter(toLanguageTag)).toEqual([]);
});
