import { existsSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

test('chapters that are dropped, re-keyed, deleted and moved take their places', async () => {
  const site = makeSite();
  const service = await site.serve();
  site.drop(chapters([10, 2, 1]));
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 1', 'Chapter 2', 'Chapter 10']);

  site.drop({ '1.xml': chapter(11) });
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 2', 'Chapter 10', 'Chapter 11']);
  site.remove('2.xml');
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 10', 'Chapter 11']);
  site.drop({ '10.xml': chapter(10, { book: 'winds' }) });
  await expect.poll(() => service.titles('winds')).toEqual(['Chapter 10']);

  await expect.poll(async () => (await service.json('/status')).idle).toBe(true);
  expect(Object.keys(site.files())).toEqual(['tides/11.xml', 'tides/source.xml', 'winds/10.xml', 'winds/source.xml']);
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Chapter 11']);

  site.remove('10.xml');
  await service.sync();
  expect(existsSync(join(site.library, 'winds'))).toBe(false);
  expect((await service.fetch('/books/winds/toc')).status).toBe(404);
});

test('a chapter is published with its source, and its parent has its sections', async () => {
  const body = '<section id="causes"><title>The <i>main</i>\n causes</title><p>Text.</p></section>';
  const site = makeSite({ 'neap.xml': chapter(2, { name: 'neap.xml', title: 'Neap &amp; spring', body }) });
  expect(await site.build()).toMatchObject({ status: 0, books: 1, chapters: 1, published: 1, problems: [] });
  expect(site.read('tides/neap.xml')).toContain(
    '<dc:source xmlns:dc="http://purl.org/dc/elements/1.1/" uri="/tides/source.xml">Tides</dc:source></metadata>',
  );
  expect(site.read('tides/source.xml')).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<document uri="/tides/source.xml">
  <title>Tides</title>
  <toc>
    <toc-entry uri="/tides/neap.xml" sort="2">
      <title>Neap &amp; spring</title>
      <toc-entry uri="/tides/neap.xml#causes"><title>The main causes</title></toc-entry>
    </toc-entry>
  </toc>
</document>
`);
});

test('the later of two drops takes a key or a URI, and the other comes back when it leaves', async () => {
  const site = makeSite({ 'a.xml': chapter(1, { title: 'A', name: 'a.xml' }), 'zero.xml': chapter('01') });
  const service = await site.serve();
  site.drop({ 'b.xml': chapter(1, { title: 'B', name: 'b.xml' }) });
  await service.sync();
  site.drop({ 'c.xml': chapter(7, { title: 'C', name: '01.xml' }) });
  await service.sync();
  expect(await service.titles('tides')).toEqual(['B', 'C']);
  expect(await service.problems()).toMatchObject([
    { file: 'a.xml', severity: 'warning', code: 'displaced', message: expect.stringContaining('b.xml') },
    { file: 'zero.xml', code: 'displaced', message: expect.stringContaining('c.xml') },
  ]);

  utimesSync(join(site.inbox, 'a.xml'), new Date(), new Date(Date.now() + 60_000));
  await service.reprocess();
  expect(await service.titles('tides')).toEqual(['B', 'C']);

  site.remove('b.xml');
  site.remove('c.xml');
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 01', 'A']);
  expect(site.read('tides/01.xml')).toContain('Chapter 01');
  expect(await service.problems()).toEqual([]);
});

test('files that are found together arrive by mtime and then by path', async () => {
  const rival = (title, sort) => chapter(sort, { title, name: `${title}.xml` });
  const drops = { 'a.xml': rival('A', 1), 'b.xml': rival('B', 1), 'c.xml': rival('C', 2), 'd.xml': rival('D', 2) };
  const site = makeSite(drops);
  for (const [file, time] of Object.entries({ a: 2000, b: 1000, c: 500, d: 500 })) {
    utimesSync(join(site.inbox, `${file}.xml`), time, time);
  }
  await site.build();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['A', 'D']);
});

test('a renamed drop is never missing and never there twice', async () => {
  const site = makeSite({ 'n0.xml': '<document sort="1"><metadata><parent-uri>b</parent-uri></metadata></document>' });
  const service = await site.serve();
  for (let step = 1; step <= 6; step++) {
    const name = (n) => (n % 3 === 2 ? `folder${n}/n${n}.xml` : `n${n}.xml`);
    site.rename(name(step - 1), name(step));
    for (let files = []; files[0] !== name(step); ) {
      files = (await service.toc('b')).entries.map(({ file }) => file);
      expect(files).toHaveLength(1);
    }
  }
});

test('a bad drop is a problem with its place, its last good version stays, and others go on', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  const before = site.read('tides/1.xml');
  writeFileSync(join(site.inbox, '1.xml'), '<document>\n  <body></bdy>\n</document>');
  site.drop({ '2.xml': chapter(2), 'half.xml': chapter(3).slice(0, 80), 'odd.xml': '<recipe/>' });
  await service.sync();
  await service.reprocess();
  expect(await service.titles('tides')).toEqual(['Chapter 1', 'Chapter 2']);
  expect(site.read('tides/1.xml')).toBe(before);
  expect(await service.problems()).toMatchObject([
    { file: '1.xml', severity: 'error', line: 2, column: expect.any(Number) },
    { file: 'half.xml', severity: 'error' },
    { file: 'odd.xml', code: 'unknown-format', message: expect.stringContaining('<recipe>') },
  ]);

  site.rename('1.xml', 'one.xml');
  await service.sync();
  expect((await service.toc('tides')).entries[0]).toMatchObject({ title: 'Chapter 1', file: 'one.xml' });
  site.drop({ 'one.xml': chapter(1, { title: 'Mended' }), 'half.xml': chapter(3) });
  site.remove('odd.xml');
  expect(await service.sync()).toMatchObject({ idle: true, pending: 0, chapters: 3, problems: 0 });
});

test('a restart does only what changed while it was down', async () => {
  const site = makeSite(chapters([1, 2, 3]));
  await site.build();
  const stamps = () => ['1.xml', 'source.xml'].map((name) => statSync(join(site.library, 'tides', name)).ctimeMs);
  const before = stamps();
  expect(await site.build()).toMatchObject({ published: 0, removed: 0 });
  expect(await site.build('--reprocess')).toMatchObject({ published: 3 });
  expect(stamps()).toEqual(before);

  // The same size and an old mtime, as rsync leaves it.
  const { mtime } = statSync(join(site.inbox, '2.xml'));
  writeFileSync(join(site.inbox, '2.xml'), chapter(2, { title: 'Chapter X' }));
  utimesSync(join(site.inbox, '2.xml'), mtime, mtime);
  site.remove('3.xml');
  expect(await site.build()).toMatchObject({ published: 1, removed: 1 });
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Chapter 1', 'Chapter X']);
});

test('what a drop leaves out comes from its path, with warnings', async () => {
  const site = makeSite({ 'essays/on-salt.xml': '<document><body/></document>' });
  const { status, problems } = await site.build();
  expect([status, problems.length]).toEqual([0, 4]);
  expect(site.read('essays/source.xml')).toContain('uri="/essays/on-salt.xml" sort="on-salt"');
});
