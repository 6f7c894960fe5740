import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

const FOREIGN_BOOK = {
  'theirs/source.xml':
    '<document><title>Theirs</title><toc><toc-entry uri="/theirs/a.xml"><title>A</title></toc-entry></toc></document>',
  'theirs/a.xml': '<a/>',
};

/** A correction, a new title, a withdrawn chapter and a withdrawn book. */
function moveOn(site) {
  site.drop({ '1.xml': chapter(1, { body: '<p>Corrected.</p>', bookTitle: 'The Tides' }) });
  for (const file of ['2.xml', 'knot.xml']) site.remove(file);
}

const drops = () => ({ ...chapters([1, 2]), 'knot.xml': chapter(1, { book: 'knots' }) });

test('a library that is restored from an older copy is mended, however the copy was made', async () => {
  const site = makeSite(drops());
  const service = await site.serve();
  const backup = join(site.root, 'backup');
  cpSync(site.library, backup, { recursive: true, preserveTimestamps: true });
  moveOn(site);
  await service.sync();
  site.edit('tides/source.xml', (text) => text.replace('<toc>', '<isbn>1</isbn><toc>'));
  writeFiles(site.library, { 'tides/notes.txt': 'Not written by Catchword.' });
  await service.sync();
  const right = site.files();

  cpSync(backup, site.library, { recursive: true, preserveTimestamps: true });
  expect(await service.sync()).toMatchObject({ books: 1, chapters: 1, problems: 0 });
  expect(site.files()).toEqual(right);
  expect(service.output.stdout).toContain('the library differs from the catalog');

  await service.stop();
  rmSync(site.library, { recursive: true });
  cpSync(backup, site.library, { recursive: true });
  writeFiles(site.library, { 'tides/notes.txt': right['tides/notes.txt'] });
  expect(await site.build()).toMatchObject({ books: 1, problems: [] });
  expect(site.files()).toEqual(right);
});

test("a library that was switched for another and back is mended, and keeps another tool's book", async () => {
  const site = makeSite(drops());
  writeFiles(site.library, FOREIGN_BOOK);
  await site.build();
  moveOn(site);
  await site.build('--library', 'preview');
  expect(await site.build()).toMatchObject({ books: 2, problems: [] });
  const mended = site.files();
  renameSync(site.data, join(site.root, 'old'));
  await site.build();
  expect(mended).toEqual({ ...site.files(), ...FOREIGN_BOOK });
});
