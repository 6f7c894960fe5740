import { existsSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { chapter } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

function point(folder, link, target) {
  symlinkSync(target, join(folder, '.next'));
  renameSync(join(folder, '.next'), join(folder, link));
}

const codes = async (service) => (await service.problems()).map(({ code }) => code);

test('a link above the inbox is followed from release to release', async () => {
  const rivals = { 'a.xml': chapter(1, { title: 'Earlier' }), 'b.xml': chapter(1, { title: 'Later' }) };
  const site = makeSite();
  writeFiles(join(site.root, '1/library'), rivals);
  writeFiles(join(site.root, '2/library'), { ...rivals, '2.xml': chapter(2) });
  for (const old of ['1/library/a.xml', '2/library/b.xml']) utimesSync(join(site.root, old), 1000, 1000);
  point(site.root, 'current', 'not-yet');
  const service = await site.serve(['--inbox', 'current/library', '--sweep', '1h']);
  expect(await codes(service)).toEqual(['inbox-missing']);

  point(site.root, 'current', '1');
  await expect.poll(() => service.titles('tides')).toEqual(['Later']);
  point(site.root, 'current', '2');
  await expect.poll(() => service.titles('tides')).toEqual(['Later', 'Chapter 2']);
  await service.put('3.xml', chapter(3));
  expect(['1', '2'].map((release) => existsSync(join(site.root, release, 'library/3.xml')))).toEqual([false, true]);

  point(site.root, 'current', 'data');
  await expect.poll(() => codes(service)).toContain('inbox-overlap');
  expect((await service.put('4.xml', chapter(4))).status).toBe(409);
  expect((await service.reprocess()).status).toBe(409);
  point(site.root, 'current', '2');
  await expect.poll(() => codes(service)).toEqual(['displaced']);
  expect(await service.titles('tides')).toEqual(['Later', 'Chapter 2', 'Chapter 3']);
});

test('a Kubernetes volume is followed through its updates without a timed sweep', async () => {
  const site = makeSite({ '..1/1.xml': chapter(1) });
  point(site.inbox, '..data', '..1');
  point(site.inbox, '1.xml', '..data/1.xml');
  const service = await site.serve(['--sweep', '1h', '--ignore', '*.draft.xml']);
  const update = (version, files) => {
    writeFiles(join(site.inbox, `..${version}`), files);
    point(site.inbox, '..data', `..${version}`);
    site.remove(`..${version - 1}`);
  };
  update(2, { '1.xml': chapter(1, { title: 'One' }), 'more/2.xml': chapter(2) });
  await expect.poll(() => service.titles('tides')).toEqual(['One']);
  point(site.inbox, 'more', '..data/more');
  await expect.poll(() => service.titles('tides')).toEqual(['One', 'Chapter 2']);
  update(3, { '1.xml': chapter(1), 'more/2.xml': chapter(2, { title: 'Two' }) });
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 1', 'Two']);

  site.drop({ 'more/5.draft.xml': chapter(5), 'more/3.xml': chapter(3) });
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 1', 'Two', 'Chapter 3']);
  expect((await service.put('more/4.xml', chapter(4))).status).toBe(201);
  expect((await service.put('6.draft.xml', chapter(6))).status).toBe(400);
  rmSync(join(site.inbox, 'more'));
  site.drop({ '1.sync-conflict-20240102-101500-ABCDEFG.xml': chapter(1, { title: 'Lost' }) });
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 1']);
  expect(await codes(service)).toEqual(['conflict-copy']);
});

test('what is listed or included through a link is kept up, as files, links and the setting change', async () => {
  const docbook = (name, body) =>
    `<${name} xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude">${body}</${name}>`;
  const site = makeSite({
    'guide/book.xml': docbook('book', '<title>Guide</title><xi:include href="shared/one.xml"/>'),
    'v1/one.xml': docbook('chapter', '<title><xi:include href="../words/name.txt" parse="text"/></title>'),
    'v2/one.xml': docbook('chapter', '<title>Second</title>'),
    'texts/name.txt': 'First',
  });
  const service = await site.serve(['--sweep', '1h']);
  const titles = () => service.sync().then(() => service.titles('guide'));
  point(site.inbox, 'words', 'texts');
  point(site.inbox, 'guide/shared', '../v1');
  await expect.poll(titles).toEqual(['First']);
  site.drop({ 'texts/name.txt': 'Revised' });
  await expect.poll(titles).toEqual(['Revised']);
  point(site.inbox, 'guide/shared', '../v2');
  await expect.poll(titles).toEqual(['Second']);
  expect(await service.problems()).toEqual([]);
  await service.stop();

  const ignoring = await site.build('--ignore', 'v2');
  expect(ignoring).toMatchObject({ removed: 1, problems: [{ file: 'guide/book.xml', code: 'missing-file' }] });
  expect(await site.build()).toMatchObject({ problems: [] });
});

test('a drop is unpublished once it counts as a conflict copy, or another link leads to it', async () => {
  const site = makeSite({ 'a.Conflict.xml': chapter(1), '.hidden/note.txt': 'text' });
  point(site.inbox, 'second', '.hidden');
  expect(await site.build()).toMatchObject({ published: 2, problems: [] });
  site.drop({ 'a.xml': chapter(2) });
  point(site.inbox, 'first', '.hidden');
  expect(await site.build()).toMatchObject({ status: 0, chapters: 1, problems: [{ code: 'conflict-copy' }] });
  expect(Object.keys(site.files()).filter((path) => path.endsWith('.txt'))).toEqual(['first/note.txt']);
});

test('inspect names a file as a scan of a linked inbox would', async () => {
  const site = makeSite({ '..1/1.xml': chapter(1) });
  point(site.inbox, '1.xml', '..1/1.xml');
  point(site.root, 'current', 'inbox');
  const { stdout } = await catchword(['inspect', 'current/1.xml', '--inbox', 'current'], { cwd: site.root });
  expect(JSON.parse(stdout)).toMatchObject({ file: '1.xml', problems: [] });
});
