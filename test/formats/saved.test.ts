import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { makeSite } from '../support/site.js';
import { ditaMap, docbook, epubPackage, includes, link, navigation, page, topic } from './drops.js';
import { given } from './given.js';

// Masters and the files that they lead to, as people save them. One file's encodings are tested in test/xml.

const saved = (xml, encoding, label = encoding) =>
  iconv.encode(`\r\n<?xml version="1.0" encoding="${label}"?>\r\n${xml}`, encoding, { addBOM: label === 'UTF-16' });

test(
  'a map finds a submap and a topic under decomposed names, in any encoding',
  given(
    {
      'map/Main.DITAMAP': saved(ditaMap('Marées', '<mapref href="sous carte é.DITAMAP"/>'), 'UTF-16BE', 'UTF-16'),
      ['map/sous carte é.DITAMAP'.normalize('NFD')]: saved(
        ditaMap(
          'Inner',
          '<topicref href="%C3%A9t%C3%A9.DITA" navtitle="L’été" locktitle="yes"/><topicref href="100%.dita"/>',
        ),
        'windows-1252',
        'ISO-8859-1',
      ),
      ['map/été.DITA'.normalize('NFD')]: topic('Summer'),
      'map/100%.dita': topic('Full&mdash;tide'),
    },
    ({ outline, problems }) => {
      expect(outline('map')).toEqual(['L’été', 'Full—tide']);
      expect(problems('map')).toEqual([]);
    },
  ),
);

test(
  'a master, its entities and its chapters each have their own encoding',
  given(
    {
      'mixed/book.XML': saved(
        `<!DOCTYPE book [<!ENTITY % all SYSTEM "名.ent">%all;]>${docbook('book', '&tide;', includes('章 2.xml', '1.xml'))}`,
        'Shift_JIS',
      ),
      'mixed/名.ent': saved('<!ENTITY tide "潮">', 'EUC-JP'),
      'mixed/章 2.xml': saved(docbook('chapter', '干&tide;'), 'UTF-16LE', 'UTF-16'),
      'mixed/1.xml': `\ufeff${docbook('chapter', '満&tide;')}`,
    },
    ({ outline, problems }) => {
      expect(outline('mixed')).toEqual(['干潮', '満潮']);
      expect(problems('mixed')).toEqual([]);
    },
  ),
);

test('assets are served and follow their files, and so does the copy of an .html chapter', async () => {
  const site = makeSite({
    'book/content.opf': epubPackage('Tides', ['a.html']),
    'book/nav.xhtml': navigation(link('a.html', 'Ebb')),
    'book/a.html': page('A', '<p>Old</p>'),
    'book/css/main é.css': 'p { color: red }',
  });
  const service = await site.serve();
  const style = () => fetch(`${service.url}/documents/book/css/main é.css`);
  expect((await style()).headers.get('content-type')).toMatch(/^text\/css/);

  site.drop({ 'book/css/main é.css': 'p { color: blue }', 'book/a.html': page('A', '<p>New</p>') });
  await service.sync();
  expect(await (await style()).text()).toBe('p { color: blue }');
  expect(await service.text('/books/book')).toContain('<p>New</p>');

  site.remove('book/css/main é.css');
  site.remove('book/a.html');
  await service.sync();
  expect((await style()).status).toBe(404);
  expect(Object.keys(site.files()).filter((path) => path.includes('a.html'))).toEqual([]);
});
