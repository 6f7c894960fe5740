import { existsSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { hashOf } from '../../src/base/hash.js';
import { exportedPath } from '../../src/export/file-name.js';
import { OutputFolder } from '../../src/export/output-folder.js';
import { readFiles, tempFolder, writeFiles } from '../support/folders.js';

function exportTo(root, files, { format = 'site', isKilled = false } = {}) {
  const out = new OutputFolder(root, format);
  for (const [path, content] of Object.entries(files)) out.write(path, content);
  if (!isKilled) out.finish();
  return out;
}

const visibleIn = (root) => Object.fromEntries(Object.entries(readFiles(root)).filter(([path]) => path[0] !== '.'));

test('an unchanged file is not touched, and one that is no longer made goes with its folder', async () => {
  const root = tempFolder();
  exportTo(root, { same: '1', streamed: '2', changed: '3', 'a/b/gone': '4' });
  const stamps = () => ['same', 'streamed'].map((name) => statSync(join(root, name)).ctimeMs);
  const before = stamps();
  const out = exportTo(root, { same: '1', changed: '5' }, { isKilled: true });
  await out.writePieces('streamed', () => Readable.from([Buffer.from('2')]));
  out.finish();
  expect(out.counts).toEqual({ written: 1, unchanged: 2, deleted: 1 });
  expect(stamps()).toEqual(before);
  expect(readdirSync(root).sort()).toEqual(['.catchword-site', 'changed', 'same', 'streamed']);
});

test("a person's files stay, and one that is in the way is an error", () => {
  const root = tempFolder({ CNAME: 'mine', 'index.html': 'mine', 'read/notes': 'mine' });
  const { problems } = exportTo(root, { CNAME: 'mine', 'index.html': 'ours', 'read/a': 'ours', 'read/b': 'ours' });
  expect(problems).toMatchObject([{ file: join(root, 'index.html'), code: 'export-blocked' }]);
  writeFiles(root, { 'read/b': 'mine' });
  exportTo(root, { 'book.epub': 'ours' }, { format: 'epub' });
  exportTo(root, {});
  const mine = Object.fromEntries(['CNAME', 'index.html', 'read/b', 'read/notes'].map((path) => [path, 'mine']));
  expect(visibleIn(root)).toEqual({ ...mine, 'book.epub': 'ours' });
});

test('what a killed export wrote is known to the next', () => {
  const root = tempFolder();
  exportTo(root, { a: '1', b: '1' }, { isKilled: true });
  expect(exportTo(root, { a: '2' }).problems).toEqual([]);
  expect(visibleIn(root)).toEqual({ a: '2' });
});

test('neither a link nor a damaged manifest leads out of the folder', () => {
  const lines = ['../other/file', 'read/file'].map((path) => `${hashOf('1')} ${path}\n`);
  const top = tempFolder({ 'other/file': '1', 'out/.catchword-site': lines.join('') });
  symlinkSync(join(top, 'other'), join(top, 'out/read'));
  expect(exportTo(join(top, 'out'), { 'read/page': '2' }).problems).toHaveLength(1);
  expect(readdirSync(join(top, 'other'))).toEqual(['file']);
  expect(existsSync(join(top, 'out/read'))).toBe(true);
});

test('no two library paths give one file, and every name fits a file system', () => {
  const long = 'é'.repeat(125);
  const paths = ['a', 'a.html/b', 'a.html~/b', 'a~page-2', '.htaccess', '~.htaccess', `${long}1.png`, `${long}2.png`];
  const files = paths.map((path) => `${exportedPath(path)}.html`);
  expect(new Set(files).size).toBe(paths.length);
  expect(files.filter((file) => /^(a\.html\/|\.|a~page)/.test(file) || Buffer.byteLength(file) > 255)).toEqual([]);
});
