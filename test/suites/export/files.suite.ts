import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { exportFrom } from '../../support/export.js';
import { readFiles } from '../../support/folders.js';
import { linksIn } from '../../support/pages.js';
import { PNG, SAMPLE_BOOKS } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';
import { crawl } from './crawl.js';
import { freePort, serveFolder } from './nginx.js';

const filesOf = (site, folder = 'out') => readFiles(join(site.root, folder));
const xhtml = (body) =>
  `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>T</title></head><body>${body}</body></html>`;
const topic = (id, body) => `<topic id="${id}"><title>${id}</title><body>${body}</body></topic>`;

test('EPUB and XML have the bytes of the routes, and one book leaves the others', async () => {
  const site = makeSite(SAMPLE_BOOKS);
  for (const format of ['epub', 'xml']) expect(await exportFrom(site, '--format', format)).toMatchObject({ status: 0 });
  const again = await exportFrom(site, '--format', 'epub', '--book', '/docbook/source.xml');
  expect(again).toMatchObject({ books: 1, rendered: 0, written: 0, deleted: 0 });
  const service = await site.serve();
  for (const { uri } of (await service.json('/books')).books) {
    for (const [format, route] of Object.entries({ xml: '', epub: '/epub' })) {
      const served = Buffer.from(await (await service.fetch(`/books/${uri}${route}`)).arrayBuffer());
      expect(served.equals(readFileSync(join(site.root, `out/${uri}.${format}`))), `${uri}.${format}`).toBe(true);
    }
  }
});

test('an --out that overlaps a folder of Catchword, or a book that is not there, is a wrong call', async () => {
  const site = makeSite(chapters([1]));
  symlinkSync(site.inbox, join(site.root, 'link'));
  for (const out of ['.', 'inbox/site', 'link/site', 'data/site', 'data/library'])
    expect(await exportFrom(site, '--out', out)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('overlaps'),
    });
  expect(await exportFrom(site, '--book', 'none')).toMatchObject({ status: 2 });
});

test('no dropped file becomes a page or a script of the site', async () => {
  const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`;
  const assets = {
    'page.html': '<script>alert(1)</script>',
    'data.xml': '<data><script xmlns="http://www.w3.org/1999/xhtml">alert(1)</script></data>',
    'active.svg': svg('<script>alert(1)</script>'),
    'plain.svg': svg('<g/>'),
    'run.php': '<?php ?>',
    'run.php.png': PNG,
    'paper.pdf': '%PDF',
  };
  const links = [...Object.keys(assets), 'source.xml'].map((name) => `<a href="${name}">${name}</a>`);
  const body = `<p>${links.join('')}<img src="active.svg"/><img src="plain.svg"/></p>`;
  const inFolder = Object.entries({ ...assets, 'one.xhtml': xhtml(body), 'unlinked.png': PNG });
  const site = makeSite(Object.fromEntries(inFolder.map(([name, content]) => [`b/${name}`, content])));
  expect(await exportFrom(site)).toMatchObject({
    renamed: ['/b/active.svg', '/b/data.xml', '/b/page.html', '/b/run.php'],
    withheld: ['/b/source.xml'],
  });
  const files = filesOf(site);
  expect(Object.keys(files).filter((path) => /^do/.test(path))).toEqual([
    ...['paper.pdf', 'plain.svg', 'run~php.png'].map((name) => `documents/b/${name}`),
    ...['active.svg.txt', 'data.xml.txt', 'page.html.txt', 'run~php.bin'].map((name) => `downloads/b/${name}`),
  ]);
  expect(files['read/b/one.xhtml.html']).toContain('<img src="data:image/svg+xml;base64,');
});

test('a shared chapter has a page in each book, and follows what it takes in', async () => {
  const map = (name) =>
    `<map><title>${name}</title><keydef keys="k"><topicmeta><keywords><keyword>${name}Key</keyword></keywords></topicmeta></keydef>
      <topicref href="shared.dita"/><topicref href="${name}.dita"/></map>`;
  const site = makeSite({
    'm/a.ditamap': map('a'),
    'm/b.ditamap': map('b'),
    'm/a.dita': topic('a', '<p id="p">First.</p><p><xref href="b.dita">other</xref></p>'),
    'm/b.dita': topic('b', '<p conref="a.dita#a/p"/>'),
    'm/shared.dita': topic('shared', '<p><ph keyref="k"/></p><codeblock outputclass="language-js">return</codeblock>'),
  });
  await exportFrom(site);
  const shared = Object.entries(filesOf(site)).filter(([path]) => path.startsWith('read/m/shared.dita'));
  expect(shared.map(([, page]) => /(\w)Key/.exec(page)[1]).sort()).toEqual(['a', 'b']);
  expect(shared[0][1]).toContain('<span class="hljs-keyword">return</span>');

  site.drop({ 'm/a.dita': topic('a', '<p id="p">Second.</p><p><xref href="b.dita">other</xref></p>') });
  await exportFrom(site);
  expect(filesOf(site)['read/m/b.dita.html']).toContain('Second.');

  await exportFrom(site, '--book', 'm/a');
  const files = filesOf(site);
  expect(Object.keys(files).filter((path) => path.startsWith('read/'))).toEqual(
    ['a.dita', 'a', 'shared.dita'].map((name) => `read/m/${name}.html`),
  );
  expect(linksIn(files['read/m/a.dita.html']).map(([, text]) => text)).not.toContain('other');
});

test('long lists and awkward names have every page that they link to', async () => {
  const names = ['a b?d%e', 'index', 'x.html/y', 'ü~page-2', 'c:d', 'n'.repeat(250)];
  const site = makeSite({
    ...chapters(Array.from({ length: 205 }, (_, index) => index + 1)),
    ...Object.fromEntries(Array.from({ length: 61 }, (_, n) => [`b${n}.xml`, chapter(1, { book: `b${n}` })])),
    ...Object.fromEntries(names.map((name, n) => [`n${n}.xml`, chapter(n, { book: 'odd', name })])),
  });
  expect(await exportFrom(site)).toMatchObject({ status: 0, rendered: 205 + 61 + names.length });
  const root = await serveFolder(await freePort(), join(site.root, 'out'));
  const { pages, faults } = await crawl(root, `${root}index.html`);
  expect(faults).toEqual([]);
  expect(pages).toEqual(expect.arrayContaining([`${root}index~page-2.html`, `${root}read/tides~page-2.html`]));
  expect(pages).toHaveLength(Object.keys(filesOf(site)).filter((path) => path.endsWith('.html')).length);
});

test('an empty library is a site too', async () => {
  const site = makeSite();
  expect(await exportFrom(site, '--base-url', 'https://example.org')).toMatchObject({ status: 0, books: 0 });
  expect(filesOf(site)['index.html']).toContain('The shelf is empty.');
});
