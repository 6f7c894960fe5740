import { expect, test } from 'vitest';
import { unzip } from '../../export/unzip.js';
import { bodyOf, linksIn, textOf } from '../../support/pages.js';
import { makeSite } from '../../support/site.js';

const ditaval = (excluded) => `<val><prop att="product" val="${excluded}" action="exclude"/></val>`;
const map = (name) => `<map><title>${name}</title><ditavalref href="${name}.ditaval"/>
  <topicref href="cover.dita" toc="no"/><topicref href="start.dita"/><topicref href="boiler.dita" product="steam"/></map>`;
const TOPICS = {
  'cover.dita': '<topic id="c"><title>Cover</title><body><p>Imprint</p></body></topic>',
  'boiler.dita': '<topic id="b"><title>Boiler</title><body><p>Pressure</p></body></topic>',
  'start.dita': `<topic id="s"><title>Under <ph product="sail">sail</ph><ph product="steam">steam</ph></title><body>
    <p>See <xref href="boiler.dita">the boiler</xref>.<draft-comment>Unsure</draft-comment></p>
    <section product="steam"><title>Stoking</title><p>Coal</p></section>
    <section product="sail"><title>Hoisting</title><p>Halyard</p></section></body></topic>`,
};
const MAPS = { 'sail.ditamap': map('sail'), 'steam.ditamap': map('steam') };
const FILTERS = { 'sail.ditaval': ditaval('steam'), 'steam.ditaval': ditaval('sail') };

test('each book has a shared topic under its own conditions in every output, and follows its filter', async () => {
  const site = makeSite({ ...TOPICS, ...MAPS, ...FILTERS });
  const service = await site.serve();
  const page = async (book) => bodyOf(await service.text(`/read/start.dita?book=${book}`));
  const hits = async (q, book) => (await service.json(`/search?q=${q}&book=${book}`)).hits.map(({ uri }) => uri);
  const wordsIn = (text) => ['Imprint', 'Coal', 'Halyard', 'Pressure', 'Unsure'].filter((word) => text.includes(word));
  const tags = () =>
    Promise.all(
      ['/toc', '', '/epub'].map(async (route) =>
        (await service.fetch(`/books/sail${route}`, { method: 'HEAD' })).headers.get('etag'),
      ),
    );

  expect([await service.titles('sail'), await service.titles('steam')]).toEqual([
    ['Under sail'],
    ['Under steam', 'Boiler'],
  ]);
  expect((await service.toc('steam', '?offset=1')).entries).toMatchObject([{ title: 'Boiler' }]);
  expect([wordsIn(textOf(await page('sail'))), wordsIn(textOf(await page('steam')))]).toEqual([['Halyard'], ['Coal']]);
  expect([linksIn(await page('sail')), linksIn(await page('steam'))]).toEqual([
    [],
    [['/read/boiler.dita', 'the boiler']],
  ]);

  // The second section has no id of its own, and the one that it is given does not shift.
  const [hoisting] = (await service.toc('sail')).entries[0].children;
  expect(await page('sail')).toContain(`id="${hoisting.uri.split('#')[1]}"`);
  await expect.poll(() => hits('halyard', 'sail')).toEqual([hoisting.uri]);
  await expect.poll(() => hits('imprint', 'steam')).toEqual(['/cover.dita']);
  expect([await hits('coal', 'sail'), await hits('unsure', 'sail')]).toEqual([[], []]);

  expect(wordsIn(await service.text('/books/sail'))).toEqual(['Imprint', 'Halyard']);
  const included = [...(await service.text('/books/sail?form=xinclude')).matchAll(/href="http:\/\/[^/]*([^"]*)"/g)];
  expect(included.map(([, url]) => url)).toEqual(['/documents/cover.dita', '/documents/start.dita?book=sail']);
  expect(wordsIn(await service.text('/documents/start.dita?book=sail'))).toEqual(['Halyard']);
  expect(wordsIn(await service.text('/documents/start.dita'))).toEqual(['Coal', 'Halyard', 'Unsure']);
  const epub = await unzip(Buffer.from(await (await service.fetch('/books/sail/epub')).arrayBuffer()));
  expect(wordsIn(Object.values(epub).join())).toEqual(['Imprint', 'Halyard']);
  expect(String(epub['EPUB/nav.xhtml'])).not.toContain('Cover');

  const before = await tags();
  site.drop({ 'sail.ditaval': ditaval('sail') });
  await service.sync();
  expect(wordsIn(textOf(await page('sail')))).toEqual(['Coal']);
  await expect.poll(() => hits('halyard', 'sail')).toEqual([]);
  expect((await tags()).filter((tag) => before.includes(tag))).toEqual([]);
});

const chapter = (id, title, more = '') =>
  `<chapter xmlns="http://docbook.org/ns/docbook" xml:id="${id}" ${more}><title>${title}</title><para>Text</para></chapter>`;
const book = (...files) => `<book xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>Boats</title>${files.map((file) => `<xi:include href="${file}.xml"/>`).join('')}</book>`;

test('numbers, conditions and references in titles come out the same in any order of arrival', async () => {
  const files = {
    'book.xml': book('boiler', 'knots', 'more', 'most'),
    'boiler.xml': chapter('boiler', 'Boiler', 'os="steam"'),
    'knots.xml': chapter('knots', 'Knots'),
    'more.xml': chapter('more', 'After <xref linkend="knots"/>'),
    'most.xml': chapter('most', 'Beyond <xref linkend="more"/>'),
  };
  const site = makeSite();
  const service = await site.serve(['--param', 'profile.os=sail']);
  const names = Object.keys(files);
  const state = async (folder) => (await service.toc(folder)).entries.map(({ label, title }) => `${label} ${title}`);
  const orders = { first: names, last: names.toReversed() };
  for (const index of names.keys()) {
    for (const [folder, order] of Object.entries(orders))
      site.drop({ [`${folder}/${order[index]}`]: files[order[index]] });
    await service.sync();
  }
  const expected = ['1 Knots', '2 After Knots', '3 Beyond After Knots'];
  expect([await state('first'), await state('last')]).toEqual([expected, expected]);

  site.drop({ 'first/knots.xml': chapter('knots', 'Bends'), 'first/boiler.xml': chapter('boiler', 'Boiler') });
  site.remove('last/knots.xml');
  await service.sync();
  const changed = [await state('first'), await state('last'), site.files()];
  expect(changed[0]).toEqual(['1 Boiler', '2 Bends', '3 After Bends', '4 Beyond After Bends']);
  const heading = /<h1.*?<\/h1>/s.exec(bodyOf(await service.text('/read/first/most.xml')))?.[0];
  expect(textOf(heading)).toBe('4 Beyond After Bends');
  await service.reprocess();
  expect([await state('first'), await state('last'), site.files()]).toEqual(changed);
});
