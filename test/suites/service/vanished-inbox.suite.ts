import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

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

test('a build of the wrong folder only adds, however often it is run, and the right one undoes that', async () => {
  const site = makeSite(chapters([1, 2, 3]), {
    'other/1.xml': chapter(1, { title: 'Same path' }),
    'other/rival.xml': chapter(2, { name: 'rival.xml', title: 'Same key' }),
    ...Object.fromEntries([1, 2, 3, 4].map((n) => [`other/knot${n}.xml`, chapter(n, { book: 'knots' })])),
  });
  await site.build();
  const before = site.files();
  for (const flags of [[], ['--reprocess']]) {
    const { status, problems, removed } = await site.build('--inbox', 'other', ...flags);
    expect([status, removed, site.files()]).toMatchObject([1, 0, before]);
    expect(problems).toMatchObject([
      { code: 'deletions-held', message: expect.stringMatching(/only 1 of the 3 known drops.*--data.*--force/) },
      { code: 'held-back', file: 'rival.xml' },
    ]);
  }
  expect(await site.build()).toMatchObject({ status: 0, problems: [] });
  expect(site.files()).toEqual(before);

  await site.build('--inbox', 'other');
  expect(await site.build('--inbox', 'other', '--reprocess', '--force')).toMatchObject({ status: 0, chapters: 6 });
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Same path', 'Same key']);
});

test('a swapped folder takes no upload over a published drop, and is trusted once it has half by content', async () => {
  const site = makeSite(chapters([1, 2, 3, 4]), { 'swap/notes.txt': 'stray' });
  const service = await site.serve();
  renameSync(site.inbox, `${site.inbox}.away`);
  renameSync(join(site.root, 'swap'), site.inbox);
  expect((await service.put('1.xml', chapter(1, { title: 'Other' }))).status).toBe(409);
  expect((await service.put('new.xml', chapter(2, { name: 'new.xml' }))).status).toBe(409);
  expect(await service.sync()).toMatchObject({ chapters: 4, errors: 1 });

  site.drop({ 'moved/one.xml': chapter(1), 'moved/two.xml': chapter(2) });
  await service.sync();
  expect([await service.titles('tides'), await service.problems()]).toEqual([['Chapter 1', 'Chapter 2'], []]);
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
