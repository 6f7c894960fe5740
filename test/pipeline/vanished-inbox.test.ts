import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reasonToHold } from '../../src/inbox/inbox-trust.js';
import { chapter, chapters } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

test('an inbox that goes missing unpublishes nothing, and is watched again when it is back', async () => {
  const site = makeSite(chapters([1, 2]));
  const service = await site.serve(['--sweep', '1h']);
  renameSync(site.inbox, `${site.inbox}.away`);
  await expect.poll(() => service.problems()).toMatchObject([{ code: 'inbox-missing' }]);
  expect((await service.fetch('/healthz')).status).toBe(503);
  expect((await service.reprocess()).status).toBe(409);
  expect((await service.put('3.xml', chapter(3))).status).toBe(409);

  mkdirSync(site.inbox);
  await expect.poll(() => service.problems()).toMatchObject([{ code: 'deletions-held' }]);
  expect(await service.titles('tides')).toHaveLength(2);

  rmSync(`${site.inbox}.away/1.xml`);
  renameSync(`${site.inbox}.away`, site.inbox);
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 2']);
  site.drop(chapters([3]));
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 2', 'Chapter 3']);
  expect((await service.fetch('/healthz')).status).toBe(200);
});

test('an inbox that is empty at start holds its deletions until a forced reprocess', async () => {
  const site = makeSite(chapters([1, 2]));
  await site.build();
  site.remove('1.xml');
  site.remove('2.xml');
  expect(await site.build('--reprocess')).toMatchObject({
    status: 1,
    chapters: 2,
    problems: [{ code: 'deletions-held' }],
  });
  site.drop(chapters([3]));
  expect(await site.build()).toMatchObject({ status: 1, chapters: 3 });
  expect(await site.build('--reprocess', '--force')).toMatchObject({ status: 0, chapters: 1, removed: 2 });
});

test('an inbox that is emptied while it is watched is believed', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  site.remove('1.xml');
  expect(await service.sync()).toMatchObject({ books: 0, problems: 0 });
});

test.each([
  ['another device', '2:9', { files: 1, known: 1, held: 0 }, true],
  ['the same share mounted again', '2:5', { files: 1, known: 1, held: 0 }, false],
  ['an empty mount with the same root inode', '2:5', { files: 0, known: 0, held: 0 }, true],
  ['another folder with other files on the same device', '1:9', { files: 1, known: 0, held: 0 }, false],
])('deletions on %s', (_, identity, counts, held) => {
  const circumstances = { identity, trusted: '1:5', firstSight: false, holding: false };
  expect(reasonToHold(1, counts, circumstances) !== undefined).toBe(held);
});

test('an inbox that is empty at start is no reason to empty a library whose catalog is gone too', async () => {
  const site = makeSite(chapters([1]));
  await site.build();
  const before = site.files();
  site.remove('1.xml');
  rmSync(join(site.data, 'catalog.db'));
  expect(await site.build('--reprocess')).toMatchObject({ status: 1, problems: [{ code: 'deletions-held' }] });
  expect(site.files()).toEqual(before);
  expect(await site.build('--reprocess', '--force')).toMatchObject({ status: 0, chapters: 0 });
});
