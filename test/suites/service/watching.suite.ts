import { appendFileSync, linkSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

test('a slow copy is neither reported nor given up on', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve(['--settle', '1min']);
  const text = chapter(1, { title: 'Revised' });
  writeFileSync(join(site.inbox, '1.xml'), text.slice(0, 100));
  await service.put('2.xml', chapter(2));
  expect(await service.json('/status')).toMatchObject({ idle: false, pending: 1, problems: 0 });
  expect(await service.titles('tides')).toEqual(['Chapter 1', 'Chapter 2']);
  appendFileSync(join(site.inbox, '1.xml'), text.slice(100));
  await expect.poll(() => service.titles('tides')).toEqual(['Revised', 'Chapter 2']);
});

test('a change that keeps the size and the mtime needs no sweep', async () => {
  const site = makeSite(chapters([1]));
  const path = join(site.inbox, '1.xml');
  utimesSync(path, 1000, 1000);
  const service = await site.serve(['--sweep', '1h']);
  for (const title of ['Chapter X', 'Chapter Y']) {
    writeFileSync(path, chapter(1, { title }));
    utimesSync(path, 1000, 1000);
    await expect.poll(() => service.titles('tides')).toEqual([title]);
  }
});

test('the files of editors, uploaders and file servers are ignored', async () => {
  const names = [
    '._a.xml',
    '~$a.xml',
    '.a.xml.Xy12',
    'a.xml.filepart',
    'a.xml~',
    '.git/a.xml',
    '@eaDir/a.xml',
    '__MACOSX/a.xml',
  ];
  const site = makeSite(Object.fromEntries(names.map((name, index) => [name, chapter(index)])));
  expect(await site.build()).toMatchObject({ published: 0, problems: [] });
  expect(site.files()).toEqual({});
});

test('a folder that is moved in whole arrives in the order of its mtimes, and assets follow their files', async () => {
  const site = makeSite();
  const service = await site.serve(['--sweep', '1h']);
  const rivals = { 'a.xml': chapter(1, { title: 'Newer' }), 'deep/b.xml': chapter(1, { title: 'Older' }) };
  writeFiles(join(site.root, 'batch'), { ...rivals, 'style.css': 'a {}' });
  utimesSync(join(site.root, 'batch/deep/b.xml'), 1000, 1000);
  renameSync(join(site.root, 'batch'), join(site.inbox, 'batch'));
  await expect.poll(() => service.problems()).toMatchObject([{ file: 'batch/deep/b.xml', code: 'displaced' }]);
  await expect.poll(() => service.text('/documents/batch/style.css')).toBe('a {}');

  writeFileSync(join(site.inbox, 'batch/style.css'), 'b {}');
  await expect.poll(() => service.text('/documents/batch/style.css')).toBe('b {}');
  renameSync(join(site.inbox, 'batch'), join(site.root, 'batch'));
  await expect.poll(() => site.files()).toEqual({});
});

test('a change that sends no event is found by the sweep', async () => {
  const site = makeSite({}, { 'elsewhere/1.xml': chapter(1) });
  // A write through a hard link is told to the other folder alone.
  linkSync(join(site.root, 'elsewhere/1.xml'), join(site.inbox, '1.xml'));
  const service = await site.serve(['--sweep', '300ms']);
  writeFileSync(join(site.root, 'elsewhere/1.xml'), chapter(1, { title: 'Quietly' }));
  await expect.poll(() => service.titles('tides')).toEqual(['Quietly']);
});

test('names are NFC, and those that differ in case or encoding alone are a problem', async () => {
  const site = makeSite({
    'e\u0301.css': 'nfd',
    'A.css': 'upper',
    'a.css': 'lower',
    'ü.css': 'nfc',
    'u\u0308.css': 'nfd',
  });
  writeFileSync(Buffer.concat([Buffer.from(`${site.inbox}/`), Buffer.from('caf\xe9.xml', 'latin1')]), chapter(1));
  const { problems } = await site.build();
  expect(problems.map(({ code }) => code).sort()).toEqual(['bad-name', 'displaced', 'name-clash']);
  expect(site.files()).toMatchObject({ 'é.css': 'nfd', 'ü.css': 'nfc' });
});
