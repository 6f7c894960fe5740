import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { exportFrom } from '../../support/export.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from '../browser/browser.js';
import { freePort, serveFolder } from './nginx.js';

const section = (id, text) => `<section id="${id}"><title>${id}</title><p>${text}</p></section>`;
const SECOND = {
  body: section('springs', 'Full moon.') + section('neaps', 'Quarter &lt;img src=x&gt; &amp;lt; moon.'),
};
const DROPS = {
  '1.xml': chapter(1),
  '2.xml': chapter(2, SECOND),
  '3.xml': chapter(1, {
    book: '潮 &quot;a&quot;, b',
    bookTitle: '潮',
    body: '<p>Quarter. 月の引力で潮汐が起こる。</p>',
  }),
};

test('pages are read from a disk, in the publisher’s style, and an old address leads on', async () => {
  const site = makeSite(DROPS, { 'house.css': 'h1 { color: rgb(1, 2, 3) }' });
  await site.build();
  site.drop({ '2.xml': chapter(2, { ...SECOND, name: 'moon.xml' }) });
  await exportFrom(site, '--site-title', 'Tide & <Time>', '--site-css', 'house.css');
  const url = `${pathToFileURL(join(site.root, 'out'))}/`;
  const page = await visit({ url }, `${url}index.html`);
  const errors = [];
  page.on('console', (message) => errors.push(message.text()));
  await textsAt(page, '.cw-home').toEqual(['Tide & <Time>']);
  for (const name of ['Tides', 'Start reading', 'Next']) await page.getByRole('link', { name }).click();
  await textsAt(page, 'h1').toEqual(['Chapter 2']);
  expect(await page.locator('h1').evaluate((h1) => getComputedStyle(h1).color)).toBe('rgb(1, 2, 3)');
  await page.goto(`${url}read/tides/2.xml.html#neaps`, { waitUntil: 'commit' });
  await page.waitForURL(`${url}read/tides/moon.xml.html#neaps`);
  expect(errors).toEqual([]);

  const plain = await visit({ url }, `${url}index.html`, { javaScriptEnabled: false });
  await plain.goto(`${url}read/tides/2.xml.html`, { waitUntil: 'commit' });
  await plain.waitForURL(`${url}read/tides/moon.xml.html`);
});

test('search leads to a section, keeps to a book, and shows text as text', async () => {
  const site = makeSite(DROPS);
  expect(await exportFrom(site)).toMatchObject({ status: 0 });
  const url = await serveFolder(await freePort(), join(site.root, 'out'));
  const page = await visit({ url }, `${url}read/tides.html`);
  await page.getByRole('searchbox').fill('quarter');
  await page.keyboard.press('Enter');
  await textsAt(page, '[data-hit]').toEqual(['neaps']);
  await textsAt(page, '[data-hit] + p').toEqual([expect.stringContaining('Quarter <img src=x> &lt; moon.')]);
  expect(await page.locator('[data-hit]').getAttribute('href')).toBe(`${url}read/tides/2.xml.html#neaps`);
  await page.getByRole('link', { name: 'Search all books' }).click();
  await textsAt(page, '[data-count]').toEqual(['2 results']);
  await page.goto(`${url}find.html?${new URLSearchParams({ q: '潮汐', book: '潮 "a", b' })}`);
  await textsAt(page, '[data-hit] + p').toEqual([expect.stringContaining('月の引力で潮汐が起こる')]);
});
