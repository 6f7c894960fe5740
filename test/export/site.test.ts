import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../support/chapters.js';
import { exportFrom } from '../support/export.js';
import { readFiles } from '../support/folders.js';
import { makeSite } from '../support/site.js';

test("after one chapter's text changes, only it is rendered, and the other pages are not touched", async () => {
  const site = makeSite(chapters([1, 2, 3]));
  expect(await exportFrom(site)).toMatchObject({ status: 0, rendered: 3 });
  const stamp = () => statSync(join(site.root, 'out/read/tides/1.xml.html')).ctimeMs;
  const before = stamp();

  site.drop({ '2.xml': chapter(2, { body: '<p>Corrected.</p>' }) });
  expect(await exportFrom(site)).toMatchObject({ status: 0, rendered: 1 });
  expect(stamp()).toBe(before);
  const files = readFiles(join(site.root, 'out'));
  expect(files['read/tides/2.xml.html']).toContain('Corrected.');
  expect(files['read/tides/2.xml.html']).not.toMatch(/(href|src|action)="\/|desk|type="module"/);
  expect(JSON.parse(files['books/tides/toc.json']).entries[0].href).toBe('../../read/tides/1.xml.html');
});
