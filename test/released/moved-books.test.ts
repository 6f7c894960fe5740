import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { copyFixture } from './open-format-1.js';
import { serve } from './serve.js';

const FIXTURE = fileURLToPath(new URL('format-1-moved', import.meta.url));

test('books whose URIs an upgrade corrects answer at the old ones, and no edit is dropped', async () => {
  const folders = copyFixture(FIXTURE);
  const site = { ...folders, ...(await serve(['--port', '0', '--settle', '0'], { cwd: folders.root })) };
  await expectUpgraded(site);
  expect((await site.fetch('/reprocess', { method: 'POST' })).status).toBe(200);
  await site.sync();
  await expectUpgraded(site);

  // The cure that the warning names.
  rmSync(join(site.library, 'boat/k/source.xml'));
  await site.sync();
  expect((await site.json('/problems')).problems).toEqual([]);
  expect(await site.titles('boat/k')).toEqual(['Keel', 'Thwart']);
  expect(existsSync(join(site.library, 'boat/k/source.xml'))).toBe(false);
});

async function expectUpgraded(site) {
  const parent = (book) => readFileSync(join(site.library, book, 'source.xml'), 'utf8');
  const old = '0000-0000/v02/i01';
  expect(await site.json(`/books/${old}/toc`)).toMatchObject({
    uri: '0000-0000/v2/i1',
    title: 'The Buoy Number',
    entries: [{ title: 'Buoys' }],
  });
  expect(await site.text(`/documents/${old}/source.xml`)).toBe(parent('0000-0000/v2/i1'));
  expect(await site.text(`/books/${encodeURIComponent(old)}`)).toContain('sounded at low water');
  expect((await site.fetch(`/books/${old}/epub`)).status).toBe(200);
  expect((await site.fetch(`/read/${old}`)).url).toBe(`${site.url}/read/0000-0000/v2/i1`);
  await expect.poll(() => site.json(`/search?q=channel&book=${old}`)).toMatchObject({ hits: [{ title: 'Buoys' }] });
  expect(existsSync(join(site.library, old, 'source.xml'))).toBe(false);

  expect(parent('0000-0000/v4/i1')).toContain('<editor>Max Example</editor>');
  expect(parent('0000-0000/v3/i1')).toContain('<editor>Kit Example</editor>');
  expect(await site.titles('0000-0000/v3/i1')).toEqual(['Dredging']);

  for (const book of ['boat', 'boat/k', 'boat/t']) expect(await site.titles(book)).toEqual(['Keel', 'Thwart']);
  expect(parent('boat/k')).toContain('<editor>Kit Example</editor>');
  expect((await site.json('/problems')).problems).toMatchObject([
    { code: 'edits-left-behind', file: '/boat/k/source.xml' },
  ]);

  expect((await site.fetch('/documents/downloads/samples.zip')).status).toBe(200);
  expect((await site.fetch('/books/samples/toc')).status).toBe(404);
}
