import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hashOf } from '../../src/base/hash.js';
import { DiskSources } from '../../src/transform/sources.js';
import { problemOf, workerConfig } from './worker-config.js';

function setUp(files, limits = {}) {
  const config = workerConfig(files, limits);
  const ask = vi.fn(() => ({ version: 3, xml: '<current/>' }));
  const sources = new DiskSources('drop.xml', config, ask);
  return { ...config, ask, sources, run: sources.forRun(true), dependencies: () => [...sources.dependencies.values()] };
}

test('inbox and lookup files are dependencies, missing ones too, and library files are not', () => {
  const { root, run, dependencies } = setUp({ 'inbox/e\u0301.xml': 'a', 'xsl/names.xml': 'b', 'library/c.xml': 'c' });
  const names = join(root, 'xsl/names.xml');
  const found = [run.inbox('e\u0301.xml'), run.lookup(names), run.library('c.xml'), run.inbox('gone.xml')];
  expect(found.map((bytes) => bytes?.toString())).toEqual(['a', 'b', 'c', undefined]);
  expect(dependencies()).toMatchObject([
    { stage: 'run', target: '\u00e9.xml', signature: hashOf('a') },
    { stage: 'run', target: names, signature: hashOf('b') },
    { stage: 'run', target: 'gone.xml', signature: '' },
  ]);
});

test('folders and ignored files read as missing', () => {
  const { run } = setUp({ 'inbox/b/a.xml.tmp': 'half', 'library/b/a.xml': '' });
  for (const path of ['', 'b', 'b/', 'b/a.xml.tmp']) expect(run.inbox(path) ?? run.library(path)).toBeUndefined();
});

test.each([
  ['inbox', 'outside-inbox'],
  ['library', 'forbidden-read'],
])('a path or link that leaves the %s is refused', (folder, code) => {
  const { root, run } = setUp({ 'outside.xml': 'text' });
  symlinkSync(join(root, 'outside.xml'), join(root, folder, 'link.xml'));
  for (const path of ['../outside.xml', 'link.xml']) {
    expect(problemOf(() => run[folder](path))).toMatchObject({ file: 'drop.xml', code });
  }
});

test("Catchword's folders keep their rules inside a stylesheet's folder", () => {
  const { root, run, dependencies } = setUp({
    'data/token': 'x',
    'inbox/a.xml': 'a',
    'library/b/source.xml': '<old/>',
  });
  expect(problemOf(() => run.lookup(join(root, 'data/token')))?.code).toBe('forbidden-read');
  expect(String(run.lookup(join(root, 'library/b/source.xml')))).toBe('<current/>');
  run.lookup(join(root, 'inbox/a.xml'));
  expect(dependencies()).toMatchObject([{ target: 'a.xml' }]);
});

test('a parent is asked for once, and a run without parents finds none', () => {
  const { run, sources, ask } = setUp({ 'library/b/source.xml': '<old/>' });
  expect([run.library('b/source.xml'), run.library('b/source.xml')].map(String)).toEqual(['<current/>', '<current/>']);
  expect(sources.forRun(false).library('b/source.xml')).toBeUndefined();
  expect(ask.mock.calls).toEqual([[{ parent: 'b' }]]);
});

test('a file over the size limit is refused by name, and is still a dependency', () => {
  const { run, dependencies } = setUp({ 'inbox/fits': '1234', 'inbox/big': '12345' }, { bytes: 4 });
  expect(problemOf(() => run.inbox('big'))).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('big'),
  });
  expect(dependencies()).toMatchObject([{ target: 'big' }]);
  expect(String(run.inbox('fits'))).toBe('1234');
});
