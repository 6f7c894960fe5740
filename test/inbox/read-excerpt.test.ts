import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readExcerpt } from '../../src/inbox/read-excerpt.js';
import { tempFolder, writeFiles } from '../support/folders.js';

test('an excerpt is the line and its neighbours, whatever the line ends and encoding', async () => {
  const inbox = tempFolder({ 'a.xml': Buffer.from('\ufeffone\r\ntwo\rthré\nfour\nfive', 'utf16le') });
  expect(await readExcerpt({ inbox, data: inbox }, { file: 'a.xml', line: 3, column: 4 })).toEqual([
    { number: 2, text: 'two' },
    { number: 3, text: 'thré', at: 3 },
    { number: 4, text: 'four' },
  ]);
});

test('an excerpt follows a change to the file', async () => {
  const inbox = tempFolder();
  for (const text of ['old', 'newer']) {
    writeFiles(inbox, { 'a.xml': text });
    expect(await readExcerpt({ inbox, data: inbox }, { file: 'a.xml', line: 1 })).toEqual([{ number: 1, text, at: 0 }]);
  }
});

test('a long line is cut short, and the mark stays on the column', async () => {
  const line = Array.from({ length: 500 }, (_, index) => String.fromCharCode(0x4e00 + index)).join('');
  const inbox = tempFolder({ 'a.xml': line });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 500 }), async (column) => {
    const [{ text, at }] = await readExcerpt({ inbox, data: inbox }, { file: 'a.xml', line: 1, column });
    expect(text[at]).toBe(line[column - 1]);
    expect(text.length).toBeLessThan(150);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ['no line', { file: 'a.xml' }],
  ['a line past the end', { file: 'a.xml', line: 9 }],
  ['a column past the end', { file: 'a.xml', line: 1, column: 99 }],
  ['a missing file', { file: 'gone.xml', line: 1 }],
  ['a path out of the inbox', { file: '../outside.xml', line: 1 }],
  ['a link out of the inbox', { file: 'link.xml', line: 1 }],
])('there is no excerpt for %s', async (_, place) => {
  const root = tempFolder({ 'inbox/a.xml': 'text', 'outside.xml': 'text' });
  symlinkSync(join(root, 'outside.xml'), join(root, 'inbox/link.xml'));
  expect(await readExcerpt({ inbox: join(root, 'inbox'), data: root }, place)).toEqual([]);
});
