import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { chapter, chapters } from '../../support/chapters.js';
import { tempFolder } from '../../support/folders.js';
import { makeSite, startService } from '../../support/site.js';

test('--help and --version', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  expect(await catchword(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await catchword(['serve', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--inbox') });
});

test.each([
  [['serve', '--port', 'http'], {}, '--port must be a whole number'],
  [['build', '--collation', 'best'], {}, '--collation must be one of'],
  [['build', '--max-size', 'lots'], {}, '--max-size must be a size'],
  [['build', '--param', 'order'], {}, '--param must be name=value'],
  [['build', '--stylesheet', 'none.xsl'], {}, 'there is no stylesheet'],
  [['build', '--data', 'inbox/data'], {}, 'cannot be inside --inbox'],
  [['build', '--inbox', 'none'], {}, 'there is no inbox'],
  [['build', '--zzz'], {}, 'unknown option'],
  [['inspect', 'none.xml'], {}, 'there is no file none.xml'],
  [['build'], { 'catchword.json': '{"inbox":\n' }, 'cannot read'],
  [['build'], { 'catchword.json': '{"inbx":"a"}' }, 'there is no setting "inbx"'],
  [['build'], { 'catchword.json': '{"rules":[{"collation":"roman"}]}' }, 'rule 1: "match" must be a glob'],
])('%j with %j is one line and status 2', async (args, files, words) => {
  const { status, stderr } = await catchword(args, { cwd: makeSite({}, files).root });
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});

test('a port that is in use is one line', async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const { status, stderr } = await catchword(['serve', '--port', String(server.address().port)], { cwd: tempFolder() });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^catchword: port \d+ on 127.0.0.1 is in use.*\n$/)]);
});

test('flags come before variables, and those before catchword.json', async () => {
  const { root } = makeSite(
    {},
    { 'etc/catchword.json': '{"inbox":"../inbox","data":"json-data","library":"json-library"}' },
  );
  const env = { CATCHWORD_CONFIG: 'etc/catchword.json', CATCHWORD_DATA: 'env-data', CATCHWORD_LIBRARY: 'env-library' };
  expect((await catchword(['build', '--library', 'flag-library'], { cwd: root, env })).status).toBe(0);
  expect(readdirSync(root).sort()).toEqual(['env-data', 'etc', 'flag-library', 'inbox']);
});

test('build lists problems as a compiler does, and has status 1 for an error', async () => {
  const { root } = makeSite({ ...chapters([1]), 'bad.xml': '<document>\n</a>' });
  expect(await catchword(['build', '--settle', '0'], { cwd: root })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^1 chapter in 1 book; 1 published, 0 removed; 1 error, 0 warnings;/),
    stderr: expect.stringMatching(/^bad\.xml:2:\d+: error: .*\n$/),
  });
});

test('inspect prints what a file would give, and stores nothing', async () => {
  const site = makeSite({ 'a/1.xml': chapter(1), 'bad.xml': '<a>' });
  const good = await catchword(['inspect', 'inbox/a/1.xml'], { cwd: site.root });
  const entries = [{ kind: 'chapter', title: 'Chapter 1', sort: '1', file: 'a/1.xml' }];
  expect([good.status, JSON.parse(good.stdout)]).toMatchObject([
    0,
    { book: 'tides', title: 'Tides', entries, problems: [] },
  ]);
  const bad = await catchword(['inspect', 'inbox/bad.xml'], { cwd: site.root });
  expect([bad.status, JSON.parse(bad.stdout)]).toMatchObject([
    1,
    { book: null, problems: [{ file: 'bad.xml', line: 1 }] },
  ]);
  expect(existsSync(site.data)).toBe(false);
});

test('--example puts a book in a new inbox', async () => {
  const root = tempFolder();
  const service = await startService(['--example'], { cwd: root });
  expect(await service.sync()).toMatchObject({
    books: 1,
    chapters: readdirSync(join(root, 'inbox')).length,
    problems: 0,
  });
});
