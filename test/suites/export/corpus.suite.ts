import { join } from 'node:path';
import { Readable } from 'node:stream';
import axe from 'axe-core';
import { parseSitemap } from 'sitemap';
import { expect, test } from 'vitest';
import { exportFrom } from '../../support/export.js';
import { inboxes } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from '../browser/browser.js';
import { crawl } from './crawl.js';
import { freePort, serveFolder } from './nginx.js';

async function seriousIn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return serious.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`);
}

test('all the books, under /pub/ of nginx, have no dead link, and are read and searched', {
  timeout: 1_200_000,
}, async () => {
  const drops = inboxes().flatMap(([name, read]) =>
    Object.entries(read()).map(([path, content]) => [`${name}/${path}`, content]),
  );
  const site = makeSite(Object.fromEntries(drops));
  const root = await serveFolder(await freePort(), join(site.root, 'out'));
  const { problems, rendered } = await exportFrom(site, '--base-url', root, '--workers', '2');
  expect(problems.filter(({ severity, code }) => severity === 'error' || code === 'render-failed')).toEqual([]);

  const { pages, urls, links, faults } = await crawl(root, `${root}index.html`);
  console.log(`${rendered} chapters, ${pages.length} pages, ${links} links to ${urls} addresses`);
  expect.soft(faults).toEqual([]);
  const listed = await parseSitemap(Readable.from(await (await fetch(`${root}sitemap.xml`)).text()));
  expect(listed.length).toBeGreaterThan(rendered);
  expect(listed.map(({ url }) => url).filter((url) => !pages.includes(url))).toEqual([]);

  const page = await visit({ url: root }, `${root}index.html`);
  expect.soft(await seriousIn(page)).toEqual([]);
  await page.getByRole('searchbox').fill('seeAbstract');
  await page.keyboard.press('Enter');
  await textsAt(page, '.cw-hits mark').toContainEqual(expect.stringContaining('seeAbstract'));
  expect.soft(await seriousIn(page)).toEqual([]);
  await page.locator('[data-hit]').first().click();
  await textsAt(page, '.text').toEqual([expect.stringContaining('seeAbstract')]);

  // One book of each inbox folder, and one of the journals.
  await page.goto(`${root}index.html`);
  const books = await page.locator('.cw-shelf a').evaluateAll((all) => all.map(({ href }) => href));
  for (const book of new Map(books.map((url) => [/read\/(\D[^/]*|)/.exec(url)[1], url])).values()) {
    await page.goto(book);
    expect.soft(await seriousIn(page)).toEqual([]);
    await page.getByRole('link', { name: 'Start reading' }).click();
    await page.waitForLoadState('networkidle');
    expect.soft(await seriousIn(page)).toEqual([]);
  }
});
