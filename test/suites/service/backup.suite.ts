import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

test('a backup of a running service is restored whole, though drops came between its two steps', async () => {
  const site = makeSite(chapters([1, 2, 3, 4]));
  const service = await site.serve();
  site.edit('tides/source.xml', (text) => text.replace('</title>', '</title><isbn>978-0-00-000000-2</isbn>'));
  site.drop({ '4.xml': '<document' });
  await service.sync();

  const backup = join(site.root, 'backup');
  mkdirSync(backup);
  const catalog = new Database(join(site.data, 'catalog.db'));
  catalog.prepare('VACUUM INTO ?').run(join(backup, 'catalog.db'));
  catalog.close();
  site.drop({ '1.xml': chapter(1, { title: 'Revised' }), '5.xml': chapter(5) });
  site.remove('2.xml');
  await service.sync();
  cpSync(site.library, join(backup, 'library'), { recursive: true });
  await service.stop();
  const before = site.files();

  rmSync(site.data, { recursive: true });
  renameSync(backup, site.data);
  expect((await site.build()).problems).toMatchObject([{ file: '4.xml', severity: 'error' }]);
  expect(site.files()).toEqual(before);
  expect(site.read('tides/source.xml')).toContain('<isbn>978-0-00-000000-2</isbn>');
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Revised', 'Chapter 3', 'Chapter 4', 'Chapter 5']);

  site.remove('5.xml');
  await site.build();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Revised', 'Chapter 3', 'Chapter 4']);
});
