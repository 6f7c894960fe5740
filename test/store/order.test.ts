import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';
import { entriesJson, rowsOwnedBy } from '../../src/catalog/tables/toc-rows.js';
import { addRow, removeRow } from '../../src/store/commit/books/change-rows.js';
import { Commit } from '../../src/store/commit/commit.js';
import { orderBook } from '../../src/store/commit/order/order-book.js';
import { rankOfKey, sortKeyOf } from '../../src/toc/order/book-order.js';
import { chapter, chapters, titlesIn } from '../support/chapters.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { makeSite } from '../support/site.js';

/** A book in title order, which takes one title a commit. */
function openBook(language) {
  const catalog = new Catalog(join(tempFolder(), 'catalog.db'));
  onTestFinished(() => catalog.close());
  catalog.run('BEGIN');
  const change = (work) => {
    const commit = new Commit({ catalog });
    work(commit);
    orderBook(commit, 'book', language);
  };
  return {
    catalog,
    add(title) {
      const key = sortKeyOf(title, '', 'natural', true);
      const place = { book: 'book', owner: title, position: 0, key, rank: rankOfKey(key, 'natural') };
      change((commit) =>
        addRow(commit, {
          ...place,
          depth: 0,
          name: title,
          json: title,
          xml: '',
          total: 1,
          chapters: 1,
          pages: [],
          needsOutline: false,
        }),
      );
    },
    remove: (title) => change((commit) => removeRow(commit, rowsOwnedBy(catalog, title)[0])),
    titles: () => entriesJson(catalog, 'book', 0, -1),
  };
}

test.each([
  ['cs', 'c ch Ch h i č d'],
  ['hu', 'c cs ccs d dz dzs s sz z ö o ő'],
  ['da', 'a aa Aa å z æ ø b'],
  ['es', 'n ñ Ñ o l ll á a'],
  ['de', 'a ä ae s ss ß Z'],
  ['tr', 'i İ ı I c ç h j'],
  ['zh', '阿 波 次 中 重 长 a'],
  ['ja', 'は ば ぱ ハ カ あ ゝ 亜 山'],
  ['th', 'เ แ ก ข า ก่ ก้ ไ'],
])('titles in %s that come and go in any order stand as Intl.Collator has them', (language, letters) => {
  const word = fc.string({ unit: fc.constantFrom(...letters.split(' ')), minLength: 1, maxLength: 4 });
  const titles = [...new Set(fc.sample(word, { seed: 1, numRuns: 150 }))];
  const book = openBook(language);
  for (const [index, title] of titles.entries()) {
    book.add(title);
    if (index % 5 === 4) book.remove(titles[index - 2]);
  }
  const { compare } = new Intl.Collator(language);
  const left = titles.filter((_, index) => index % 5 !== 2 || index + 2 >= titles.length);
  expect(book.titles()).toEqual(left.sort().sort(compare));
});

test.each(['up', 'down'])('titles that all fall in one gap, going %s, move few other rows', (way) => {
  const book = openBook('en');
  const titles = Array.from({ length: 600 }, (_, index) => `M ${index}`);
  for (const title of ['A', 'Z', ...(way === 'up' ? titles : titles.toReversed())]) book.add(title);
  expect(book.titles()).toEqual(['A', ...titles, 'Z']);
  expect(book.catalog.value('SELECT total_changes()') / titles.length).toBeLessThan(15);
});

test('a book has one order, whatever changes: its collation, its language, or the version of ICU', async () => {
  const topic = (title, more = '') => `<topic id="t" xml:lang="sv"><title>${title}</title>${more}</topic>`;
  const site = makeSite({
    ...chapters(['IV', 'V', 'IX', 'X']),
    'other/L.xml': chapter('L'),
    'lexicon/1.dita': topic('Åland'),
    'lexicon/2.dita': topic('Zorn'),
    'lexicon/3.dita': topic('The Beagle', '<prolog><sort-as value="Beagle"/></prolog>'),
    'lexicon/4.dita': topic('“Dalarna”'),
  });
  const build = (...flags) => site.build('--workers', '1', '--param', 'order=title', ...flags);
  const titles = (book) => titlesIn(site.read(`${book}/source.xml`)).map((title) => title.replace('Chapter ', ''));
  await build();
  const swedish = ['The Beagle', '“Dalarna”', 'Zorn', 'Åland'];
  expect(titles('lexicon')).toEqual(swedish);

  const catalog = new Catalog(join(site.data, 'catalog.db'));
  catalog.run(`UPDATE toc SET rank = '200000000000.' || id WHERE owner = 'lexicon/1.dita'`);
  catalog.run(`UPDATE book_orders SET icu = 'icu 60.1, cldr 32.0'`);
  await build();
  expect(entriesJson(catalog, 'lexicon', 0, -1).map((json) => JSON.parse(json).title)).toEqual(swedish);
  catalog.close();

  site.edit('lexicon/source.xml', (text) => text.replace('xml:lang="sv"', 'xml:lang="en"'));
  site.edit('tides/source.xml', (text) =>
    text.replace('<toc>', '<toc><toc-entry uri="/old.xml" sort="VI"><title>VI</title></toc-entry>'),
  );
  site.drop({ 'V.xml': '<document>' });
  const rules = [
    { match: '*.xml', collation: 'roman' },
    { match: 'other/*', collation: 'codepoint' },
  ];
  writeFiles(site.root, { 'catchword.json': JSON.stringify({ rules }) });
  const { problems } = await build();
  expect(titles('tides')).toEqual(['IV', 'V', 'VI', 'IX', 'X', 'L']);
  expect(titles('lexicon')).toEqual(['Åland', ...swedish.slice(0, 3)]);
  expect(problems.filter(({ code }) => code === 'collation-conflict')).toMatchObject([{ file: 'other/L.xml' }]);
});
