import { expect, test } from 'vitest';
import { hashOf } from '../../src/base/hash.js';
import { FileCache } from '../../src/remote/worker/file-cache.js';
import { readFiles, tempFolder } from '../support/folders.js';

test('a file is fetched once, and the one that was used longest ago makes room', async () => {
  const folder = tempFolder();
  const cache = new FileCache(folder, 250_000);
  const fetched = [];
  for (const letter of 'abaca') {
    const bytes = Buffer.alloc(100_000, letter);
    await cache.pathOf(hashOf(bytes), async () => fetched.push(letter) && bytes);
  }
  expect(fetched).toEqual(['a', 'b', 'c']);
  expect(
    Object.values(readFiles(folder))
      .map(([letter]) => letter)
      .sort(),
  ).toEqual(['a', 'c']);
});

test('bytes that do not have their hash are not kept', async () => {
  const folder = tempFolder();
  await expect(new FileCache(folder).pathOf(hashOf('a'), async () => Buffer.from('b'))).rejects.toThrow('damaged');
  expect(readFiles(folder)).toEqual({});
});
