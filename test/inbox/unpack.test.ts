import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { unpack } from '../../src/inbox/archives/unpack.js';
import { readFiles, tempFolder } from '../support/folders.js';
import { patched, withField, zip } from '../support/zip.js';

const [FLAGS, METHOD, SIZE] = [8, 10, 24];
const link = (content) => ({ content, mode: 0o120777 });
const encryption = (algorithm) => ({
  'META-INF/encryption.xml': `<encryption><EncryptionMethod Algorithm="${algorithm}"/></encryption>`,
});

async function unpacked(bytes, { ignore = [], ...limits } = {}) {
  const root = tempFolder({ 'a.zip': bytes });
  const options = { file: 'in/a.zip', limits: { ...DEFAULT_LIMITS, ...limits }, ignore };
  const warnings = await unpack(join(root, 'a.zip'), join(root, 'out/files'), options);
  return { files: readFiles(join(root, 'out/files')), warnings };
}

test('leaves out what the inbox would ignore, and links', async () => {
  const bytes = await zip({
    'a/one.xml': '1',
    '__MACOSX/a/._one.xml': 'x',
    'a/.DS_Store': 'x',
    'proofs/two.xml': 'x',
    'a/latest.xml': link('one.xml'),
    ...encryption('http://www.idpf.org/2008/embedding'),
  });
  const { files, warnings } = await unpacked(bytes, { ignore: ['in/*.zip.d/proofs', 'META-INF'] });
  expect(files).toEqual({ 'a/one.xml': '1' });
  expect(warnings).toMatchObject([
    { file: 'in/a.zip', message: expect.stringContaining('a/latest.xml in it is a link') },
  ]);
});

test('reads names as Windows, macOS and DOS write them', async () => {
  const unflagged = withField(
    await zip({ 'e\u0301t\u00e9.xml': '1', 'a_b.xml': '2', 'cafX.xml': '3' }),
    FLAGS,
    () => 0,
  );
  const { files } = await unpacked(patched(patched(unflagged, 'a_b', 'a\\b'), 'cafX', 'caf\x82'));
  expect(files).toEqual({ 'été.xml': '1', 'a/b.xml': '2', 'café.xml': '3' });
});

const one = await zip({ 'xx/one.xml': { content: 'stored text', compress: false } });
const large = await zip({ 'one.xml': 'x'.repeat(5000), 'two.xml': 'y' });

test.each([
  ['half-copied', one.subarray(0, 60), {}, 'bad-archive', 'not a whole zip archive'],
  ['empty', '', {}, 'bad-archive', 'not a whole zip archive'],
  ['damaged', patched(one, 'stored', 'stoned'), {}, 'bad-archive', 'xx/one.xml in it is damaged'],
  ['encrypted', withField(large, FLAGS, (flags) => flags | 1), {}, 'bad-archive', 'one.xml in it is encrypted'],
  ['locked', await zip(encryption('http://www.w3.org/2001/04/xmlenc#aes128-cbc')), {}, 'bad-archive', 'DRM'],
  ['oddly compressed', withField(large, METHOD, () => 12), {}, 'bad-archive', 'method 12'],
  ['climbing', patched(one, 'xx/', '../'), {}, 'bad-archive', '"../one.xml" in it would lie outside'],
  ['climbing by backslash', patched(one, 'xx/', '..\\'), {}, 'bad-archive', 'would lie outside'],
  ['absolute', patched(one, 'xx/', '/x/'), {}, 'bad-archive', 'would lie outside'],
  ['drive-lettered', patched(one, 'xx/', 'C:/'), {}, 'bad-archive', 'would lie outside'],
  ['outward-linking', await zip({ 'a/b.xml': link('../../b.xml') }), {}, 'bad-archive', 'a link that leads out'],
  ['doubled', patched(large, 'two.xml', 'one.xml'), {}, 'bad-archive', 'one.xml twice'],
  ['two-faced', await zip({ a: '1', 'a/b': '2' }), {}, 'bad-archive', 'as a file and as a folder'],
  ['oversized', large, { archiveBytes: 4999 }, 'too-large', '--max-archive-size'],
  ['overfull', large, { archiveFiles: 1 }, 'too-large', '--max-archive-files'],
  ['understated', withField(large, SIZE, () => 1), { archiveBytes: 100 }, 'bad-archive', 'one.xml in it is damaged'],
])('refuses an archive that is %s', async (_, bytes, limits, code, message) => {
  await expect(unpacked(bytes, limits)).rejects.toMatchObject({
    problem: { file: 'in/a.zip', code, message: expect.stringContaining(message) },
  });
});
