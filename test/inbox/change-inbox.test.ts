import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { deleteFromInbox, isWritable, putInInbox } from '../../src/inbox/change-inbox.js';
import { emptyTrash } from '../../src/inbox/trash.js';
import { readFiles, tempFolder, writeFiles } from '../support/folders.js';

afterEach(() => vi.useRealTimers());

function setUp(files = {}) {
  const folders = { inbox: tempFolder(files), data: tempFolder() };
  const put = (file, text) => {
    writeFiles(folders.data, { upload: text });
    putInInbox(folders, file, join(folders.data, 'upload'), 'test');
  };
  return { ...folders, put, kept: () => Object.values(readFiles(folders.data)).sort() };
}

test('putting a new drop makes its folders, and leaves nothing else behind', () => {
  const { inbox, put, kept } = setUp();
  put('a/b/c.xml', 'new');
  expect(readFiles(inbox)).toEqual({ 'a/b/c.xml': 'new' });
  expect(kept()).toEqual([]);
});

test('a replaced drop keeps its mode and the form of its name, and its old text is in the trash', () => {
  const { inbox, put, kept } = setUp({ 'e\u0301.xml': 'old' });
  chmodSync(join(inbox, 'e\u0301.xml'), 0o666);
  put('\u00e9.xml', 'new');
  expect(readFiles(inbox)).toEqual({ 'e\u0301.xml': 'new' });
  expect(statSync(join(inbox, 'e\u0301.xml')).mode & 0o777).toBe(0o666);
  expect(kept()).toEqual(['old']);
});

test('versions that are replaced within one millisecond are all kept', () => {
  vi.setSystemTime('2030-01-01T12:00:00Z');
  const { put, kept } = setUp({ 'a.xml': '1' });
  for (const text of ['2', '3', '4']) put('a.xml', text);
  expect(kept()).toEqual(['1', '2', '3']);
});

test('a deleted drop stays in the trash for 30 days', () => {
  const folders = setUp({ 'b/a.xml': 'old' });
  const keptAt = (time) => {
    vi.setSystemTime(time);
    emptyTrash(folders.data);
    return folders.kept();
  };
  expect(keptAt('2030-01-01T23:59:00Z')).toEqual([]);
  deleteFromInbox(folders, 'b/a.xml');
  expect(readFiles(folders.inbox)).toEqual({});
  expect(keptAt('2030-01-31T23:59:00Z')).toEqual(['old']);
  expect(keptAt('2030-02-01T00:01:00Z')).toEqual([]);
});

test('a drop that cannot be copied to the trash is neither replaced nor deleted', () => {
  const folders = setUp({ 'a.xml': 'old' });
  writeFiles(folders.data, { trash: 'a file in the way' });
  expect(() => folders.put('a.xml', 'new')).toThrow();
  expect(() => deleteFromInbox(folders, 'a.xml')).toThrow();
  expect(readFiles(folders.inbox)).toEqual({ 'a.xml': 'old' });
});

test('a path is writable where its nearest existing folder is', () => {
  const { inbox } = setUp({ 'locked/a.xml': '' });
  chmodSync(join(inbox, 'locked'), 0o555);
  const writable = ['new/a.xml', 'locked/a.xml', 'locked/new/a.xml'].map((file) => isWritable(inbox, file));
  chmodSync(join(inbox, 'locked'), 0o755);
  expect(writable).toEqual([true, false, false]);
});
