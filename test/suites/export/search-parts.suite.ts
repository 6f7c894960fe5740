import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { exportFrom } from '../../support/export.js';
import { readFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from '../browser/browser.js';
import { freePort, serveFolder } from './nginx.js';

const saying = (sort, text) => ({ [`${sort}.xml`]: chapter(sort, { body: `<p>An ebb, a run. ${text}</p>` }) });

test('an edit of a large site indexes one part again, and search finds just the chapters that have the words', async () => {
  const sorts = Array.from({ length: 210 }, (_, index) => index);
  const site = makeSite({
    ...chapters(sorts, { body: '<p>An ebb, a run.</p>' }),
    ...saying(7, 'Anchors, well-worn. Driftwood.'),
    ...saying(90, 'The anchor at the café runway.'),
  });
  expect(await exportFrom(site)).toMatchObject({ status: 0, indexed: 210 });
  site.drop(saying(7, 'Anchors, well-worn. 月の引力'));
  const { indexed } = await exportFrom(site);
  expect(indexed).toBeGreaterThan(0);
  expect(indexed).toBeLessThan(50);

  rmSync(join(site.data, 'indexed'), { recursive: true });
  await exportFrom(site, '--out', 'fresh');
  const [again, fresh] = ['out', 'fresh'].map((out) => JSON.stringify(readFiles(join(site.root, out), 'base64')));
  expect(again === fresh).toBe(true);

  const url = await serveFolder(await freePort(), join(site.root, 'out'));
  const page = await visit({ url }, `${url}find.html`);
  const counts = {
    ebb: '210 results',
    anchor: '2 results',
    anch: '2 results',
    'ebb Anchoring,': '2 results',
    'anchor runway': '1 result',
    '"the anchor"': '1 result',
    'well-worn': '1 result',
    cafe: '1 result',
    引力: '1 result',
    driftwood: '0 results',
    anvil: '0 results',
  };
  for (const [q, count] of Object.entries(counts)) {
    await page.goto(`${url}find.html?${new URLSearchParams({ q })}`);
    await textsAt(page, '[data-count]').toEqual([count]);
  }
  await page.goto(`${url}find.html?q=runway&book=tides`);
  await textsAt(page, '[data-hit]').toEqual(['Chapter 90']);
});
