import { expect, test } from 'vitest';
import { titleFinder } from '../../../src/toc/order/find-by-title.js';
import { indexTitles } from '../../../src/toc/order/letter-index.js';
import { letterFinder } from '../../../src/toc/order/letters.js';

const entry = (title, children = []) => ({ kind: 'section', title, children });
const entries = (titles) => titles.split(' ').map((title) => entry(title));

test.each([
  ['und', '1984 ʿAqaba Ärger Æsop élan ßig Øre Ἀθῆναι ёж ბათუმი', '# A A A E S O Α Е ბ'],
  ['sv', 'Aalto Åland ängel Ørsted Über', 'A Å Ä Ö Y'],
  ['da', 'Aarhus Abild Øre', 'Å A Ø'],
  ['cs', 'cena Čech CHATA hora', 'C Č Ch H'],
  ['hu', 'cukor csak dzsem dzéta Őr', 'C Cs Dzs Dz Ö'],
  ['es', 'ñu nube llama', 'Ñ N L'],
  ['tr', 'ırmak istanbul İzmir', 'I İ İ'],
  ['zh', '阿姨 北京 中国', 'A B Z'],
  ['ja', 'ぎんざ トウキョウ 山', 'か た 漢'],
  ['ko', '강 까치 한글', 'ㄱ ㄱ ㅎ'],
  ['th', 'เก่า ขา ไป', 'ก ข ป'],
])('in %s, %s are filed under %s', (language, titles, letters) => {
  expect(titles.split(' ').map(letterFinder(language)).join(' ')).toBe(letters);
});

test('headwords below a chapter have an index, in which a stray one starts no letter', () => {
  const headwords = entries('aft ahoy drogue anchor bay berth cove dock dune ebb');
  expect(indexTitles([entry('Preface'), entry('Words', headwords)], 'en')).toEqual({
    part: [2],
    letters: Object.entries({ A: 0, B: 4, C: 6, D: 7, E: 9 }).map(([letter, at]) => ({ letter, at })),
  });
});

test('an accented letter that a list sets apart is in its index, and one among the plain letter is not', () => {
  const headwords = entries('akter ankare arm boj damm eka élan ess olja ort ost vik åra ås');
  const { letters } = indexTitles(headwords, 'und');
  expect(letters.map(({ letter, at }) => letter + at).join(' ')).toBe('A0 B3 D4 E5 O8 V11 Å12');
});

test.each([
  'Ebb Flood Dock Bay Neap Cove Reef Aft',
  'Acknowledgements Chapter Chapter Chapter Chapter Chapter Glossary Index',
])('%s have no index', (titles) => expect(indexTitles(entries(titles), 'en')).toBeUndefined());

test('entries are found at any depth, whatever their case, accents and leading marks', () => {
  const find = titleFinder([entry('Élan', entries('“elbow” well')), entry('ʿElam')]);
  expect(find('ʻEL').map(({ title }) => title)).toEqual(['Élan', '“elbow”', 'ʿElam']);
  expect(find('%')).toEqual([]);
});

test.each([
  ['sv', 'å', 'Ål'],
  ['sv', 'al', 'Alm Ål Älg'],
  ['de', 'Ä', 'Alm Ål Älg'],
])('in %s, %s finds %s', (tag, start, titles) => {
  expect(titleFinder(entries('Alm Ål Älg'), tag)(start)).toEqual(entries(titles));
});
