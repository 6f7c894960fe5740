import { expect, test } from 'vitest';
import { parseXml } from '../../../src/xml/parse-xml.js';
import { AWKWARD_BOOKS } from '../../export/awkward-books.js';
import { unzip } from '../../export/unzip.js';
import { chapter, chapters } from '../../support/chapters.js';
import { bodyOf, linksIn, textOf } from '../../support/pages.js';
import { PNG } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

const NESTED = '<section id="a"><title>A</title><section id="b"><title>B</title><p>Deep.</p></section></section>';

async function epubOf(service, book = 'tides') {
  const bytes = Buffer.from(await (await service.fetch(`/books/${book}/epub`)).arrayBuffer());
  const files = unzip(bytes);
  return { bytes, files, text: (name) => files[`EPUB/${name}`].toString() };
}

test('an EPUB has its type first, its chapters in order as the reader has them, and nested navigation', async () => {
  const service = await makeSite({ ...chapters([10, 1]), '2.xml': chapter(2, { body: NESTED }) }).serve();
  const { bytes, text } = await epubOf(service);

  expect(bytes.toString('latin1', 30, 58)).toBe('mimetypeapplication/epub+zip');
  const spine = text('package.opf').match(/(?<=idref=")[^"]*/g);
  expect(spine.map((name) => /<h1>(.*?)</.exec(text(name))[1])).toEqual(['Chapter 1', 'Chapter 2', 'Chapter 10']);
  expect(text(spine[1])).toContain(bodyOf(await service.text('/read/tides/2.xml')));
  expect(text('nav.xhtml')).toContain(`#a">A</a><ol><li><a href="${spine[1]}#b">B</a></li>`);
});

test('its metadata has what a person added to source.xml', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  site.edit('tides/source.xml', (xml) =>
    xml.replace('<toc', '<isbn>978-0-00-000000-2</isbn><author>A &amp; B</author><toc'),
  );
  await service.sync();
  expect((await epubOf(service)).text('package.opf')).toMatch(
    /urn:isbn:9780000000002.*<dc:title>Tides<.*<dc:creator>A &amp; B</s,
  );
});

test('links and images work, and those that cannot are left as their text', async () => {
  const { files, text } = await epubOf(await makeSite(AWKWARD_BOOKS).serve(), 'odd');
  const first = text('chapter-1.xhtml');

  expect(linksIn(first).map(([href]) => href)).toEqual([
    '#twice',
    'chapter-2.xhtml',
    'http://example.org/a%20b%7Cc#d%23e',
    'https://example.org/a.png',
  ]);
  expect(textOf(first)).toMatch(/gone half gone far/);
  const images = first.match(/(?<=src=")image[^"]*/g);
  expect(images.map((name) => name.split('.')[1])).toEqual(['png', 'svg']);
  expect(files[`EPUB/${images[0]}`]).toEqual(PNG);
  for (const name of Object.keys(files).filter((name) => /\.(xhtml|opf|svg|xml)$/.test(name))) {
    expect(() => parseXml(files[name].toString(), { file: name })).not.toThrow();
  }
});

test('the same book gives the same bytes, in another library and another time zone', async () => {
  const here = await makeSite(AWKWARD_BOOKS).serve();
  const there = await makeSite({ ...chapters([1]), ...AWKWARD_BOOKS }).serve([], { env: { TZ: 'Pacific/Auckland' } });
  const [first, ...others] = await Promise.all([here, here, there].map((service) => epubOf(service, 'odd')));
  for (const { bytes } of others) expect(bytes.equals(first.bytes)).toBe(true);
});

test('it is a named download whose ETag follows the book', async () => {
  const service = await makeSite(chapters([1], { bookTitle: 'Marées "hautes"' })).serve();
  const { headers } = await service.fetch('/books/tides/epub', { method: 'HEAD' });
  expect(headers.get('content-type')).toBe('application/epub+zip');
  expect(headers.get('content-disposition')).toContain('filename="marees-hautes.epub"');

  const again = () => service.fetch('/books/tides/epub', { headers: { 'if-none-match': headers.get('etag') } });
  expect((await again()).status).toBe(304);
  await service.put('1.xml', chapter(1, { bookTitle: 'Marées "hautes"', body: '<p>New.</p>' }));
  expect((await again()).status).toBe(200);
  expect((await service.fetch('/books/none/epub')).status).toBe(404);
});
