import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unzip } from '../export/unzip.js';
import { makeSite } from '../support/site.js';
import { zip } from '../support/zip.js';
import { epubPackage, link, navigation, page } from './drops.js';
import { outlineOf } from './given.js';

const ITEMS = `<item id="nav" href="nav.xhtml" properties="nav"/><item id="quiz" href="extra/quiz.xhtml"/>
  <item id="log" href="log.xml" media-type="application/xml" fallback="text"/><item id="text" href="log.xhtml"/>`;

const FILES = {
  'META-INF/container.xml': `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
    <rootfiles><rootfile full-path="OPS/package.opf"/></rootfiles></container>`,
  'META-INF/rights.xml': '<rights xmlns="urn:example:rights"/>',
  'OPS/package.opf': epubPackage('Tides', ['a.xhtml', 'chart.svg'], {
    items: ITEMS,
    metadata: '<link rel="record" href="record.xml"/>',
  }).replace('</spine>', '<itemref idref="log"/></spine>'),
  'OPS/record.xml': '<record/>',
  'OPS/nav.xhtml': navigation(
    `<li><span>Sea</span><ol>${link('a.xhtml#ebb', 'Ebb')}${link('a.xhtml#flood', 'Flood')}</ol></li>
    ${link('chart.svg', 'Chart')}${link('log.xml', 'Log')}`,
  ).replace('</nav>', `</nav><nav epub:type="landmarks"><ol>${link('extra/cover.xhtml', 'Cover')}</ol></nav>`),
  'OPS/a.xhtml': page(
    'A',
    `<h2 id="ebb">Out</h2><p><a href="/OPS/log.xhtml">Rooted</a> <a href="../../../OPS/chart.svg.xhtml">Leaking</a></p>
    <h2 id="flood">In again</h2>`,
  ),
  'OPS/chart.svg': '<svg xmlns="http://www.w3.org/2000/svg"><text>Soundings</text></svg>',
  'OPS/log.xml': '<log/>',
  'OPS/log.xhtml': page('Own', '<p>Fair wind</p>'),
  'OPS/extra/quiz.xhtml': page('Quiz'),
  'OPS/extra/cover.xhtml': page('Cover'),
};

test('an EPUB is one book, packed or with its files in any order, in the reader and in both exports', async () => {
  const site = makeSite({ 'tides.epub': await zip(FILES) });
  const service = await site.serve(['--workers', '1']);
  const entries = Object.entries(FILES);
  const [shuffled] = fc.sample(fc.shuffledSubarray(entries.slice(1), { minLength: entries.length - 1 }), { seed: 3 });
  for (const some of [shuffled.slice(0, 4), shuffled.slice(4, 7), shuffled.slice(7), entries.slice(0, 1)]) {
    site.drop(Object.fromEntries(some.map(([file, content]) => [`loose/${file}`, content])));
    await service.sync();
  }
  const books = ['loose/OPS', 'tides.epub.d/OPS'];
  expect((await service.json('/books')).books.map(({ uri }) => uri).sort()).toEqual(books);
  expect(await service.problems()).toEqual([]);
  for (const book of books)
    expect(outlineOf(site.read(`${book}/source.xml`))).toEqual(['[Sea]', '  Ebb', '  Flood', 'Chart', 'Log']);

  const book = 'tides.epub.d/OPS';
  const html = await service.text(`/read/${book}/a.xhtml`);
  expect(html).toContain(`href="/read/${book}/log.xhtml">Rooted`);
  expect(html).toContain(`href="/read/${book}/chart.svg.xhtml">Leaking`);
  const texts = /In again|Soundings|Fair wind/g;
  expect((await service.text(`/books/${book}`)).match(texts)).toEqual(['In again', 'Soundings', 'Fair wind']);
  const epub = unzip(Buffer.from(await (await service.fetch(`/books/${book}/epub`)).arrayBuffer()));
  expect(String(epub['EPUB/nav.xhtml']).match(/chapter-[^"]+/g)).toEqual([
    'chapter-1.xhtml#ebb',
    'chapter-1.xhtml#flood',
    'chapter-2.xhtml',
    'chapter-3.xhtml',
  ]);
  expect(String(epub['EPUB/chapter-2.xhtml'])).toContain('src="image-1.svg"');

  site.remove('loose/META-INF/container.xml');
  await service.sync();
  expect(await service.problems()).toMatchObject([{ file: 'loose/META-INF/rights.xml', code: 'unknown-format' }]);
  const before = site.files();
  await service.reprocess();
  expect(site.files()).toEqual(before);
});
