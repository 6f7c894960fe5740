import { expect, test } from 'vitest';
import {
  bitsBook,
  bookPart,
  ditaMap,
  docbook,
  epubPackage,
  includes,
  link,
  navigation,
  page,
  teiDiv,
  teiText,
  topic,
  topicrefs,
} from '../../formats/drops.js';
import { outlineOf } from '../../formats/given.js';
import { PNG } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';

// Each book is a master, a file that is nested in it or a part of it, and two chapters.
const BOOKS = {
  docbook: (...order) => ({
    'book.xml': `<!DOCTYPE book [<!ENTITY ebb "Ebb">]>${docbook('book', 'Tides', includes(...order))}`,
    'a.xml': docbook('chapter', '&ebb;', includes('inner.xml')),
    'b.xml': docbook('chapter', 'Flood'),
    'inner.xml': docbook('section', 'Slack'),
  }),
  bits: (...order) => ({
    'book.xml': bitsBook('Tides', `<book-body>${includes(...order)}</book-body>`),
    'a.xml': bookPart('Ebb', includes('inner.xml')),
    'b.xml': bookPart('Flood'),
    'inner.xml': '<sec><title>Slack</title></sec>',
  }),
  tei: (...order) => ({
    'main.xml': teiText('<title>Tides</title>', `<body>${includes(...order)}</body>`),
    'a.xml': teiDiv('Ebb', includes('inner.xml')),
    'b.xml': teiDiv('Flood'),
    'inner.xml': teiDiv('Slack'),
  }),
  dita: (...order) => ({
    'main.ditamap': ditaMap('Tides', '<mapref href="inner.ditamap"/>'),
    'inner.ditamap': ditaMap('Inner', topicrefs(...order)),
    'a.xml': topic('Ebb', '<body><section><title>Slack</title></section></body>'),
    'b.xml': topic('Flood'),
  }),
  epub: (...order) => ({
    'content.opf': epubPackage('Tides', order),
    'nav.xhtml': navigation(order.map((file) => link(file, file === 'a.xml' ? 'Ebb' : 'Flood')).join('')),
    'a.xml': page('A', '<h1>A</h1><h2>Slack</h2>'),
    'b.xml': page('B'),
  }),
};

const allBooks = (...order) =>
  Object.fromEntries(
    Object.entries(BOOKS).flatMap(([name, book]) =>
      Object.entries(book(...order)).map(([file, text]) => [`${name}/${file}`, text]),
    ),
  );

function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

test('every order of arrival gives the same book', async () => {
  const trials = Object.entries(BOOKS).flatMap(([name, book]) =>
    permutations(Object.entries(book('b.xml', 'a.xml'))).map((files, index) => ({ folder: `${name}-${index}`, files })),
  );
  const site = makeSite();
  const service = await site.serve();
  for (const step of [0, 1, 2, 3]) {
    site.drop(Object.fromEntries(trials.map(({ folder, files }) => [`${folder}/${files[step][0]}`, files[step][1]])));
    await service.sync();
  }

  expect(await service.problems()).toEqual([]);
  expect((await service.json('/books')).total).toBe(trials.length);
  for (const { folder } of trials) {
    const parent = site.read(`${folder}/source.xml`);
    const first = folder.replace(/\d+$/, '0');
    expect(outlineOf(parent), folder).toEqual(['Flood', 'Ebb', '  #Slack']);
    expect(parent.replaceAll(folder, first)).toBe(site.read(`${first}/source.xml`));
  }
});

test('editing a master reorders its book, and transforms no chapter again', async () => {
  const before = allBooks('b.xml', 'a.xml');
  const site = makeSite(before);
  await site.build();

  const edited = Object.entries(allBooks('a.xml', 'b.xml')).filter(([file, text]) => text !== before[file]);
  site.drop(Object.fromEntries(edited));
  const { published } = await site.build();

  // The DITA map is transformed again along with its submap.
  expect(published).toBe(edited.length + 1);
  for (const name of Object.keys(BOOKS)) {
    expect(outlineOf(site.read(`${name}/source.xml`)), name).toEqual(['Ebb', '  #Slack', 'Flood']);
  }
});

test('a changed fragment refreshes its chapter, and one that is let go is a chapter itself', async () => {
  const site = makeSite(allBooks('a.xml', 'b.xml'));
  const service = await site.serve();
  const outline = () => outlineOf(site.read('docbook/source.xml'));

  site.drop({ 'docbook/inner.xml': docbook('section', 'Still') });
  await service.sync();
  expect(outline()).toEqual(['Ebb', '  #Still', 'Flood']);
  expect(site.read('docbook/a.xml')).toContain('<title>Still</title>');

  site.drop({ 'docbook/a.xml': docbook('chapter', 'Ebb') });
  await service.sync();
  expect(outline()).toEqual(['Ebb', 'Flood', 'Still']);
});

test('when its master is deleted, a book falls back to its folder and file names', async () => {
  const site = makeSite(allBooks('b.xml', 'a.xml'));
  await site.build();
  site.remove('tei/main.xml');
  await site.build();
  expect(outlineOf(site.read('tei/source.xml'))).toEqual(['Ebb', '  #Slack', 'Flood']);
});

test('two spaces in the name of a file or folder are not taken for one', async () => {
  const spaced = (text) => text.replace(/\b([ab])\.xml/g, 'my  $1.xml');
  const files = Object.entries(allBooks('b.xml', 'a.xml')).map(([file, text]) => [
    `our  ${spaced(file)}`,
    spaced(text),
  ]);
  const site = makeSite({
    ...Object.fromEntries(files),
    'our  docbook/my  b.xml': docbook(
      'chapter',
      'Flood',
      '<mediaobject><imageobject><imagedata fileref=" a  gull.png "/></imageobject></mediaobject>',
    ),
    'our  docbook/a  gull.png': PNG,
  });
  const service = await site.serve();

  expect(await service.problems()).toEqual([]);
  for (const name of Object.keys(BOOKS)) {
    expect(outlineOf(site.read(`our  ${name}/source.xml`)), name).toEqual(['Flood', 'Ebb', '  #Slack']);
  }
  expect(await service.text('/read/our%20%20docbook/my%20%20b.xml')).toContain('/a%20%20gull.png"');
});
