import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { locate } from '../../src/inbox/locate.js';
import { walkInbox } from '../../src/inbox/walk-inbox.js';
import { tempFolder } from '../support/folders.js';

async function walk(inbox, top = '') {
  const listings = [];
  for await (const listing of walkInbox(inbox, top)) listings.push(listing);
  return {
    files: listings.flatMap(({ files }) => [...files.keys()]).sort(),
    problems: listings.flatMap(({ problems }) => problems),
    temps: listings.flatMap(({ temps }) => temps),
  };
}

test('a walk lists files at any depth, of the inbox or of one folder', async () => {
  const inbox = tempFolder({ 'a.xml': '', 'b/c.png': '', 'b/d/e.xml': '' });
  expect((await walk(inbox)).files).toEqual(['a.xml', 'b/c.png', 'b/d/e.xml']);
  expect((await walk(inbox, 'b/d')).files).toEqual(['b/d/e.xml']);
  expect(await walk(inbox, 'gone')).toEqual({ files: [], problems: [], temps: [] });
});

test("hidden, temporary and file servers' names are ignored, and names like them are not", async () => {
  const ignored = '.git/a.xml ~$a.xml a.xml~ #a.xml# a.xml.PART a.crdownload b/@eaDir/a.xml __MACOSX/a Thumbs.db'.split(
    ' ',
  );
  const kept = ['#1.xml', 'a.part.xml', 'a~b.xml', 'part/tmp.xml'];
  const all = [...ignored, ...kept];
  expect((await walk(tempFolder(Object.fromEntries(all.map((file) => [file, '']))))).files).toEqual(kept);
});

test('an unfinished upload is listed apart from the drops', async () => {
  const inbox = tempFolder({ 'b/.catchword-1': '' });
  expect(await walk(inbox)).toEqual({ files: [], problems: [], temps: [join(inbox, 'b/.catchword-1')] });
});

test.skipIf(process.platform === 'win32')('a name that cannot be a URI is an error, and the walk goes on', async () => {
  expect(await walk(tempFolder({ 'a\\b.xml': '', 'c.xml': '' }))).toMatchObject({
    files: ['c.xml'],
    problems: [{ file: 'a\\b.xml', severity: 'error', code: 'bad-name' }],
  });
});

test.each([
  ['NFD', 'e\u0301te\u0301/e\u0301.xml'],
  ['a mixture of forms', '\u00e9te\u0301/\u00e9.xml'],
])('a path in %s on disk is listed in NFC, and is found again by that', async (_, onDisk) => {
  const inbox = tempFolder({ [onDisk]: 'text' });
  const { files } = await walk(inbox);
  expect(files).toEqual(['\u00e9t\u00e9/\u00e9.xml']);
  expect(readFileSync(locate(inbox, files[0]), 'utf8')).toBe('text');
});

test('two forms of one name are an error, and the NFC file is the drop', async ({ skip }) => {
  const inbox = tempFolder({ '\u00e9.xml': 'composed', 'e\u0301.xml': 'decomposed' });
  skip(readdirSync(inbox).length < 2, 'this file system has one file for both forms');
  expect(await walk(inbox)).toMatchObject({ files: ['\u00e9.xml'], problems: [{ code: 'name-clash' }] });
  expect(readFileSync(locate(inbox, '\u00e9.xml'), 'utf8')).toBe('composed');
});

test('of the files that are known, a walk only tells which are there', async () => {
  const inbox = tempFolder({ 'kept.xml': '', 'new.xml': '', 'folder.xml/inner.xml': '' });
  const knownIn = (folder) => (folder === '' ? ['kept.xml', 'gone.xml', 'folder.xml'] : []);
  const listings = [];
  for await (const { files, known } of walkInbox(inbox, '', [], knownIn)) listings.push([[...files.keys()], known]);
  expect(listings).toEqual([
    [['new.xml'], { found: 1, others: new Set(['gone.xml', 'folder.xml']) }],
    [['folder.xml/inner.xml'], { found: 0, others: new Set() }],
  ]);
});
