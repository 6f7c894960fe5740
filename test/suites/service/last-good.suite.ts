import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { readFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

const BAD = '<document><metadata>';

function loseCatalog(site) {
  for (const name of readdirSync(site.data)) if (name.startsWith('catalog.db')) rmSync(join(site.data, name));
}

test('a last good version outlasts a move by copying, and a removal and return', async () => {
  const site = makeSite({ '1.xml': chapter(1), 'a/2.xml': chapter(2) });
  const service = await site.serve();
  const whole = site.files();
  const after = async (change) => {
    change();
    await service.sync();
    return site.files();
  };
  await after(() => site.drop({ 'a/2.xml': BAD }));
  await after(() => site.drop({ 'b/2.xml': BAD }));
  expect(await after(() => site.remove('a'))).toEqual(whole);

  expect(await after(() => site.remove('b'))).not.toHaveProperty(['tides/2.xml']);
  expect(Object.values(readFiles(join(site.data, 'trash')))).toContain(whole['tides/2.xml']);
  expect(await after(() => site.drop({ 'b/other.xml': BAD, 'b/2.xml': `${BAD} ` }))).not.toHaveProperty([
    'tides/2.xml',
  ]);
  expect(await after(() => site.drop({ 'c/2.xml': BAD }))).toEqual(whole);
  expect((await service.reprocess()).status).toBe(200);
  expect(site.files()).toEqual(whole);
});

test('a last good version outlasts moves by copying that overlap', async () => {
  const site = makeSite({ '1.xml': chapter(1), 'a/2.xml': chapter(2) });
  const service = await site.serve();
  const whole = site.files();
  for (const change of [
    () => site.drop({ 'a/2.xml': BAD }),
    () => site.drop({ 'b/2.xml': BAD, 'c/2.xml': BAD }),
    () => site.remove('a'),
    () => site.remove('b'),
    () => site.remove('c'),
    () => site.drop({ 'd/2.xml': BAD }),
  ]) {
    change();
    await service.sync();
  }
  expect(site.files()).toEqual(whole);
});

test('under another path, a last good version does not return for an empty file, or where two fit', async () => {
  const files = ['a/x.xml', 'b/x.xml', 'c/empty.xml'];
  const site = makeSite({
    'anchor.xml': chapter(9),
    ...Object.fromEntries(files.map((file, n) => [file, chapter(n)])),
  });
  const service = await site.serve();
  site.drop({ 'a/x.xml': BAD, 'b/x.xml': BAD, 'c/empty.xml': '' });
  await service.sync();
  for (const file of files) site.remove(file);
  await service.sync();
  site.drop({ 'd/x.xml': BAD, 'd/empty.xml': '' });
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 9']);
  site.drop({ 'b/x.xml': BAD, 'c/empty.xml': '' });
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 1', 'Chapter 2', 'Chapter 9']);
});

test('last good versions outlast a lost catalog and a reprocess, also that of a drop that went bad meanwhile', async () => {
  const site = makeSite({ ...chapters([1, 3]), 'named-otherwise.xml': chapter(2) });
  await site.build();
  const whole = site.files();
  site.drop({ 'named-otherwise.xml': BAD });
  await site.build();
  loseCatalog(site);
  site.drop({ '3.xml': BAD });
  expect(await site.build('--reprocess')).toMatchObject({ status: 1, errors: 2, chapters: 3 });
  expect(site.files()).toEqual(whole);

  site.remove('named-otherwise.xml');
  site.drop({ '3.xml': chapter(3, { title: 'Mended' }) });
  await site.build();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Chapter 1', 'Mended']);
  expect(Object.keys(site.files())).toEqual(['tides/1.xml', 'tides/3.xml', 'tides/source.xml']);
});
