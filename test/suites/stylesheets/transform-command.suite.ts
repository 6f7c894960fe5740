import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { readFiles, tempFolder, writeFiles } from '../../support/folders.js';
import { transform } from '../../xslt/transform-command.js';

const stylesheet = join(import.meta.dirname, '../../xslt/transform-command.xsl');

function setUp(files) {
  const folder = tempFolder(files);
  const out = join(folder, 'out');
  const run = (options = {}) => transform(join(folder, 'in/a.xml'), { stylesheet, out, ...options });
  return { folder, out, run };
}

test('results go under the folder, the principal one to standard output, and messages to standard error', async () => {
  const { out, run } = setUp({ 'in/a.xml': '<write to="x/y/log.txt">é</write>', 'out/x/y/log.txt': 'old;' });
  const { status, bytes, stderr } = await run({ params: { word: 'a=b' } });
  expect([status, bytes.toString('latin1'), stderr]).toEqual([0, 'é a=b', 'writing\n']);
  expect(readFiles(out, 'latin1')).toEqual({ 'x/y/log.txt': 'old;é' });
});

test('a run starts in the mode or at the template that is named', async () => {
  const { run } = setUp({ 'in/a.xml': '<write to="a.txt">tide</write>' });
  const [mode, template, unknown] = await Promise.all([
    run({ flags: ['--mode', 'count'] }),
    run({ flags: ['--template', 'greet'], params: { word: 'sea' } }),
    run({ flags: ['--template', 'wave'] }),
  ]);
  expect([mode.stdout, template.stdout]).toEqual(['4', 'Hello, sea']);
  expect(unknown).toMatchObject({ status: 1, stderr: expect.stringContaining('wave') });
});

test('a run that fails writes nothing', async () => {
  const { out, run } = setUp({ 'in/a.xml': '<all><write to="a.txt"/><stop/></all>', 'out/old.txt': '' });
  expect(await run()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('stopped the run') });
  expect(readFiles(out)).toEqual({ 'old.txt': '' });
});

test.for(['folder/a.txt', 'file.txt'])('the link %s does not lead a write out of the folder', async (to) => {
  const { folder, out, run } = setUp({ 'in/a.xml': `<write to="${to}">new</write>`, 'other/a.txt': '', 'out/b': '' });
  symlinkSync(join(folder, 'other'), join(out, 'folder'));
  symlinkSync(join(folder, 'other/a.txt'), join(out, 'file.txt'));
  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot write') });
  expect(readFiles(join(folder, 'other'))).toEqual({ 'a.txt': '' });
});

test('XIncludes are expanded on request', async () => {
  const include = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="b.xml"/>';
  const { run } = setUp({ 'in/a.xml': `<all>a${include}</all>`, 'in/b.xml': '<all>b</all>' });
  expect([(await run()).stdout, (await run({ flags: ['--xinclude'] })).stdout]).toEqual(['a', 'ab']);
});

test('--inbox names a wider folder to read, and results keep their place below it', async () => {
  const { folder, out, run } = setUp({
    'in/a.xml': '<!DOCTYPE write [<!ENTITY % names SYSTEM "../names.ent">%names;]><write to="a.txt">&sea;</write>',
    'names.ent': '<!ENTITY sea "Baltic">',
  });
  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining('give --inbox') });
  expect(await run({ flags: ['--inbox', folder] })).toMatchObject({ status: 0 });
  expect(readFiles(out)).toEqual({ 'in/a.txt': 'Baltic' });
  expect(await run({ flags: ['--inbox', out] })).toMatchObject({ status: 2 });
});

test('a template can call itself thousands of levels deep', async () => {
  const { run } = setUp({ 'in/a.xml': '<descend levels="2000"/>' });
  expect((await run()).stdout).toBe(`${'('.repeat(2000)}${')'.repeat(2000)}`);
});

test('a run that does not end is stopped at the limit, and its messages are seen', async () => {
  const { run } = setUp({ 'in/a.xml': '<loop/>' });
  const { status, stderr } = await run({ flags: ['--transform-timeout', '3'] });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^looping\n.*a\.xml: the transform ran past the limit of 3 s/);
});

test('bad XML is an error with its place, and a missing file is a wrong call', async () => {
  const { folder, run } = setUp({});
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining('a.xml') });
  writeFiles(folder, { 'in/a.xml': '<a>\n</b>' });
  expect(await run()).toMatchObject({ status: 1, stderr: expect.stringContaining(`${folder}/in/a.xml:2:`) });
  expect(await run({ stylesheet: 'none.xsl' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none.xsl'),
  });
});

test('a built-in gives the chapter as it would be published', async () => {
  const { out, run } = setUp({ 'in/a.xml': chapter('1') });
  expect((await run({ stylesheet: 'catchword:native.xsl' })).stdout).toMatch(/^<document.*<dc:source.*<p>Text/s);
  expect(Object.keys(readFiles(out))).toEqual(['tides/source.xml']);
});
