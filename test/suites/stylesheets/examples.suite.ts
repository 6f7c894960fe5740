import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../src/base/package-root.js';
import { titlesIn } from '../../support/chapters.js';
import { readFiles, tempFolder } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';
import { transform } from '../../xslt/transform-command.js';

const example = (name) => join(PACKAGE_ROOT, 'examples/stylesheets', name);
const BOOK = readFiles(join(PACKAGE_ROOT, 'examples/book'));

test('read-and-rewrite-parent.xsl keeps one entry for each chapter that is there, in order', async () => {
  const site = makeSite(BOOK);
  const build = () => site.build('--stylesheet', example('read-and-rewrite-parent.xsl'));
  const sorts = () => [...site.read('bookbinding/source.xml').matchAll(/sort="(\d+)" words="\d+"/g)].map((m) => m[1]);
  expect(await build()).toMatchObject({ status: 0 });
  expect(sorts()).toEqual(['1', '2', '3', '10']);

  site.drop({ 'sewing.xml': BOOK['sewing.xml'].replace('sort="3"', 'sort="11"') });
  await build();
  expect(sorts()).toEqual(['1', '2', '10', '11']);
});

test('numbered-titles.xsl changes the titles of chapters, and leaves the rest to the built-in', async () => {
  const site = makeSite({ 'sewing.xml': BOOK['sewing.xml'] });
  await site.build('--stylesheet', example('numbered-titles.xsl'));
  expect(titlesIn(site.read('bookbinding/source.xml'))).toEqual(['3. Sewing', 'Cords and tapes', 'The kettle stitch']);
  expect(site.read('bookbinding/sewing.xml')).toContain('<dc:source');
});

test('pages-with-index.xsl writes a page for each topic, and links them', async () => {
  const out = tempFolder();
  await transform(example('glossary.xml'), { stylesheet: example('pages-with-index.xsl'), out });
  const { 'index.html': index, ...pages } = readFiles(out);
  expect(Object.keys(pages)).toEqual(['topics/paper.html', 'topics/tools.html']);
  expect(index.match(/(?<=href=")[^"]+/g)).toEqual(Object.keys(pages));
  expect(pages['topics/paper.html'].match(/(?<=<h2>)[^<]+/g)).toEqual(['Deckle edge', 'Quire']);
});

test('xalan-redirect.xsl writes a file for each entry, and lists them all in one', async () => {
  const out = tempFolder();
  await transform(example('glossary.xml'), { stylesheet: example('xalan-redirect.xsl'), out });
  expect(readFiles(out)).toEqual({
    'entries/awl.txt': 'A point on a handle, which pierces the fold for the needle.\n',
    'entries/deckle.txt': expect.stringContaining('uneven edge'),
    'entries/quire.txt': expect.stringContaining('ready to be sewn'),
    'list.txt': 'Quire\nAwl\nDeckle edge\n',
  });
});

test('house-rules.xsl warns of a long title, and keeps a chapter with text to come from being published', async () => {
  const site = makeSite({ 'sewing.xml': BOOK['sewing.xml'] });
  const service = await site.serve(['--stylesheet', example('house-rules.xsl'), '--param', 'longest-title=16']);
  expect(await service.titles('bookbinding')).toEqual(['Sewing']);
  expect(await service.problems()).toMatchObject([
    { file: 'sewing.xml', severity: 'warning', code: 'long-title', message: expect.stringContaining('"The kettle') },
  ]);

  site.drop({ 'sewing.xml': BOOK['sewing.xml'].replace('Thread passes', 'TK') });
  await service.sync();
  expect(await service.problems()).toContainEqual(expect.objectContaining({ severity: 'error', code: 'text-to-come' }));
  expect(site.read('bookbinding/sewing.xml')).toContain('Thread passes');

  site.drop({ 'sewing.xml': BOOK['sewing.xml'].replace('The kettle stitch', 'Kettles') });
  await service.sync();
  expect(await service.problems()).toEqual([]);
});
