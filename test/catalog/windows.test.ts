import { openSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { faultInPath } from '../../src/base/fs/confine.js';
import { syncToDisk } from '../../src/base/fs/files.js';
import { lookupFiles } from '../../src/catalog/tables/dependencies.js';
import { tempFolder } from '../support/folders.js';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, openSync: vi.fn(fs.openSync) };
});

function pretendWindows() {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
}

test('lookup files are told from inbox paths on both kinds of system', () => {
  const database = new Database(':memory:').exec('CREATE TABLE dependencies (target)');
  const windows = ['\\\\server\\share\\a.xml', 'C:\\xsl\\a.xml', 'C:\\xsl\\é.xml', 'd:\\a.xml'];
  for (const target of [...windows, '/xsl/a.xml', 'C/a.xml', 'a.xml']) {
    database.prepare('INSERT INTO dependencies VALUES (?)').run(target);
  }
  const catalog = { value: (sql, ...values) => database.prepare(sql).pluck().get(values) };
  expect(lookupFiles(catalog, 'win32')).toEqual(windows);
  expect(lookupFiles(catalog, 'linux')).toEqual(['/xsl/a.xml']);
});

test('on Windows a file is synced through a handle that may write, and a folder is passed over', () => {
  const folder = tempFolder({ 'a.xml': '' });
  const file = join(folder, 'a.xml');
  pretendWindows();
  syncToDisk(folder);
  syncToDisk(file);
  expect(openSync).toHaveBeenLastCalledWith(file, 'r+');
});

test('on Windows a path names no stream or device', () => {
  pretendWindows();
  const paths = ['a.xml:b', 'a./b.xml', 'a/NUL', 'what?.xml'];
  expect([...paths, 'console/a.xml'].filter((path) => faultInPath(path))).toEqual(paths);
});
