import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { faultInInbox, isDangling } from '../../src/inbox/inbox-folder.js';
import { InboxView } from '../../src/inbox/inbox-view.js';
import { walkInbox } from '../../src/inbox/walk-inbox.js';
import { tempFolder } from '../support/folders.js';

function makeInbox(files, links = {}) {
  const inbox = tempFolder(Object.fromEntries(files.map((file) => [file, ''])));
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(inbox, link)), { recursive: true });
    symlinkSync(target, join(inbox, link));
  }
  return inbox;
}

async function walk(inbox, ignore = [], top = '') {
  const [files, problems] = [[], []];
  for await (const listing of walkInbox(inbox, top, ignore)) {
    files.push(...listing.files.keys());
    problems.push(...listing.problems.map(({ file, severity, code }) => `${severity} ${code} ${file}`));
  }
  return { files: files.sort(), problems: problems.sort() };
}

test('conflict copies get a warning, and are not listed', async () => {
  const copies = [
    'one.sync-conflict-20240102-101500-ABCDEFG.xml',
    "one (Ann's conflicted copy 2024-01-02).xml",
    "one (Ann (work)'s conflicted copy 2024-01-02 (1)).xml",
    'one (In Konflikt stehende Kopie von Ann 2024-01-02).xml',
    'one (Case Conflict 1).xml',
    'one (conflicted copy 2024-01-02 101500).xml',
    'one_conflict-20240102-101500.xml',
    'one (SFConflict ann@example.org 2024-01-02-10-15-00).xml',
    'one_PC_Jan-02-1015-2024_CaseConflict_1.xml',
    'one (conflict #1_on_2024-01-02).xml',
    'one.xml.conflict1',
    'one.xml..path2',
    'One.Conflict.xml',
    'one [Conflict].xml',
    "one (Ann's conflicting copy 2024-01-02).xml",
    'one (conflicting copy).xml',
    'one (conflicted).xml',
    'one [conflicted 2].xml',
    'one-DESKTOP-4F7K2QX.xml',
    'one_REMOTE_1234.xml',
  ];
  const folder = 'guide (Selective Sync Conflict)';
  expect(await walk(makeInbox(['one.xml', `${folder}/one.xml`, ...copies]))).toEqual({
    files: ['one.xml'],
    problems: [folder, ...copies].map((file) => `warning conflict-copy ${file}`).sort(),
  });
});

test('names that a person may have chosen are listed, and recycle bins are passed over in silence', async () => {
  const honest = [
    'conflicted copy of the treaty.xml',
    'one.xml',
    'one (1).xml',
    'one-LAPTOP.xml',
    'one-DESKTOP-EDITION.xml',
    'one (Conflict resolution).xml',
    'Kosovo (conflict 1998-02-28).xml',
    'Ethnic.Conflict.xml',
    'RATES_BASE_2024.xml',
    'recycler/a.xml',
    'snapshot/a.xml',
  ];
  const kept = ['@Recycle/a.xml', 'b/~snapshot/a.xml', '@GMT-2024.01.02-10.15.00/a.xml', 'a.xml.!sync', 'a.xml.orig'];
  expect(await walk(makeInbox([...honest, ...kept]))).toEqual({ files: honest.sort(), problems: [] });
});

test('a glob is for a name at any depth, or with a slash for a path, and takes a folder whole', async () => {
  const ignore = ['*.psd', 'drafts/', '/notes.txt', 'b/old/**', 'e\u0301*'];
  const ignored = ['a.psd', 'b/a.psd', 'b/drafts/c/a.xml', 'notes.txt', 'b/old/a.xml', '\u00e9t\u00e9.xml'];
  const kept = ['b/notes.txt', 'drafts.xml', 'old/a.xml'];
  const inbox = makeInbox([...ignored, ...kept]);
  expect(await walk(inbox, ignore)).toEqual({ files: kept, problems: [] });
  expect([...ignored, ...kept].filter((file) => new InboxView({ inbox, ignore }).isIgnored(file))).toEqual(ignored);
});

test('each folder is listed once: by its own name, else through one link', async () => {
  const inbox = makeInbox(['real/a.xml', '.hidden/b.xml', '.hidden/sub/c.xml', '@Recycle/d.xml', 'drafts/e.xml'], {
    alias: 'real',
    'real/up': '..',
    '.hidden/again': '.',
    inner: '.hidden/sub',
    second: '.hidden',
    first: '.hidden',
    bin: '@Recycle',
    peek: 'drafts',
    out: tempFolder({ 'f.xml': '' }),
  });
  expect(await walk(inbox, ['drafts'])).toEqual({
    files: ['first/b.xml', 'first/sub/c.xml', 'real/a.xml'],
    problems: ['error linked-folder out'],
  });
  expect((await walk(inbox, [], 'first/sub')).files).toEqual(['first/sub/c.xml']);
  const view = new InboxView({ inbox });
  const asked = ['alias/up/alias/a.xml', 'inner/c.xml', 'alias/new/g.xml', 'bin/d.xml', '.hidden/b.xml'];
  const listed = ['real/a.xml', 'first/sub/c.xml', 'real/new/g.xml', undefined, undefined];
  expect(asked.map((file) => view.listedPath(file))).toEqual(listed);
});

test('a link to a folder around one that is followed already gives only the rest', async () => {
  const inbox = makeInbox(['.h/a.xml', '.h/sub/b.xml'], { book: '.h/sub', '.h/sub/all': '..' });
  expect((await walk(inbox)).files).toEqual(['book/all/a.xml', 'book/b.xml']);
});

test('a link with no target, and one that leads to the output, are told from a sound inbox', () => {
  const root = new InboxView({ inbox: makeInbox(['r/a', 'data/library/a'], { in: 'r', no: 'gone', bad: 'data' }) })
    .root;
  expect(['in', 'in/new', 'no', 'no/below'].map((path) => isDangling(join(root, path)))).toEqual([
    false,
    false,
    true,
    true,
  ]);
  const folders = { data: join(root, 'data'), library: join(root, 'data/library') };
  expect(faultInInbox({ ...folders, inbox: join(root, 'in') })).toBeUndefined();
  expect(faultInInbox({ ...folders, inbox: join(root, 'bad') })).toContain('overlaps the library');
});
