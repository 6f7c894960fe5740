import { readdirSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { zip } from '../../support/zip.js';

const BROKEN = '<document>\n<metadata>';
const linking = (href) => `<chapter><title>Silt</title><para><ulink url="${href}">Data</ulink></para></chapter>`;
const brief = (problems) => problems.map(({ file, severity, code }) => `${severity} ${code} ${file}`);

test("an archive's files come, change and go together, and outlast its faults", async () => {
  const first = await zip({ ...chapters([1, 2]), 'images/a.png': 'png' });
  const site = makeSite({ 'issue.zip': first });
  const service = await site.serve();
  expect(await service.titles('tides')).toEqual(['Chapter 1', 'Chapter 2']);
  expect(await service.text('/documents/issue.zip.d/images/a.png')).toBe('png');
  expect(Buffer.from(await (await service.fetch('/documents/issue.zip')).arrayBuffer())).toEqual(first);

  const sorts = Array.from({ length: 60 }, (_, index) => index + 2);
  const second = await zip(chapters(sorts));
  site.drop({ 'issue.zip': second });
  const seen = new Set();
  await expect.poll(async () => seen.add((await service.toc('tides')).total).has(60), { interval: 1 }).toBe(true);
  expect([...seen].filter((total) => total !== 2)).toEqual([60]);
  expect((await service.fetch('/documents/issue.zip.d/images/a.png')).status).toBe(404);

  site.drop({ 'issue.zip': await zip({ '2.xml': BROKEN, '3.xml': chapter(3, { title: 'New' }) }) });
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 2', 'New']);
  expect(await service.problems()).toMatchObject([{ file: 'issue.zip.d/2.xml', severity: 'error', line: 2 }]);
  expect(await service.text('/desk')).toContain('&lt;metadata&gt;');

  const half = second.subarray(0, 500);
  site.drop({ 'issue.zip': half });
  await service.sync();
  expect(brief(await service.problems())).toContain('error bad-archive issue.zip');
  const before = site.files();
  expect((await service.reprocess()).status).toBe(200);
  expect(site.files()).toEqual(before);
  expect(await service.titles('tides')).toEqual(['Chapter 2', 'New']);

  site.rename('issue.zip', 'moved/issue.zip');
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 2', 'New']);
  site.remove('moved/issue.zip');
  await service.sync();
  expect(site.files()).toEqual({});
  expect(await service.problems()).toEqual([]);
  expect(readdirSync(join(site.data, 'unpacked'))).toEqual([]);
  site.drop({ 'issue.zip': half });
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 2', 'New']);
});

test('an uploaded archive is published whole or refused, and what a chapter links to is only served', async () => {
  const site = makeSite({ 'keep.txt': '' });
  const service = await site.serve();
  const master = `<!DOCTYPE book [<!ENTITY boat "Skiff">]><book xmlns:xi="http://www.w3.org/2001/XInclude">
    <title>Guide</title><xi:include href="One.xml"/></book>`;
  const guide = { 'book.xml': master, 'one.xml': '<chapter><title>&boat;</title></chapter>' };
  const put = await service.put('guide.zip', await zip(guide));
  expect([put.status, (await put.json()).documents]).toEqual([
    201,
    ['/guide.zip', '/guide.zip.d/book.xml', '/guide.zip.d/one.xml'],
  ]);
  expect(await service.titles('guide.zip.d')).toEqual(['Skiff']);
  const before = site.files();
  for (const [bytes, named] of [
    [await zip({ ...guide, 'two.xml': BROKEN }), 'guide.zip.d/two.xml'],
    ['PK', 'not a whole zip'],
  ]) {
    const refused = await service.put('guide.zip', bytes);
    expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining(named)]);
  }
  expect((await service.put('guide.zip.d/two.xml', chapter(2))).status).toBe(409);
  expect(site.files()).toEqual(before);
  expect((await service.fetch('/inbox/guide.zip', { method: 'DELETE' })).status).toBe(204);
  expect(site.files()).toEqual({ 'keep.txt': '' });

  const data = { 'silt/my data.zip': await zip(chapters([1])), 'silt/readings.xml': '<readings/>' };
  const state = async () => {
    await service.sync();
    const { status } = await service.fetch('/documents/silt/readings.xml');
    return [await service.titles('tides'), status, brief(await service.problems())];
  };
  const unlinked = [['Chapter 1'], 404, ['warning unknown-format silt/readings.xml']];
  site.drop(data);
  expect(await state()).toEqual(unlinked);
  site.drop({ 'silt/a.xml': linking('my%20data.zip'), 'silt/b.xml': linking('../silt/readings.xml#day') });
  expect(await state()).toEqual([[], 200, []]);
  expect((await service.put('silt/readings.xml', '<readings><day/></readings>')).status).toBe(200);
  expect((await service.put('silt/readings.xml', '<Error><Code>Denied</Code></Error>')).status).toBe(422);
  site.drop({ 'silt/a.xml': linking('https://example.org/my%20data.zip') });
  site.drop({ 'silt/b.xml': '<chapter><title>B</title><!-- <ulink url="readings.xml"/> --></chapter>' });
  expect(await state()).toEqual(unlinked);
});

test('archives nest, arrive in the order of their times, and are unpacked again where their folder is lost', async () => {
  const deep = await zip({ 'c.zip': await zip(chapters([9])), ...chapters([3]) });
  const site = makeSite({
    'a.zip': await zip({ '1.xml': chapter(1, { title: 'Later' }) }),
    'b.zip': await zip({ '1.xml': chapter(1, { title: 'Earlier' }) }),
    'outer.zip': await zip({ 'b.zip': deep, 'silt.xml': linking('data.zip'), 'data.zip': 'no archive at all' }),
    'taken.zip': await zip(chapters([4])),
    'taken.zip.d/5.xml': chapter(5),
  });
  utimesSync(join(site.inbox, 'b.zip'), new Date(2020, 0), new Date(2020, 0));
  const { problems } = await site.build();
  expect(brief(problems)).toEqual([
    'warning displaced b.zip.d/1.xml',
    'warning unread-archive outer.zip.d/b.zip.d/c.zip',
    'warning unread-archive taken.zip',
  ]);
  expect(site.read('tides/source.xml').match(/(?<=<title>)[^<]+/g)).toEqual([
    'Tides',
    'Later',
    'Chapter 3',
    'Chapter 5',
  ]);

  const before = site.files();
  rmSync(join(site.data, 'unpacked'), { recursive: true });
  rmSync(join(site.library, 'tides/3.xml'));
  expect((await site.build()).problems).toEqual(problems);
  expect(site.files()).toEqual(before);

  const { stdout } = await catchword(['inspect', 'inbox/a.zip'], { cwd: site.root });
  expect(JSON.parse(stdout)).toMatchObject({ book: 'tides', entries: [{ title: 'Later', file: 'a.zip.d/1.xml' }] });
});
