import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from './browser.js';

async function dragIn(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('[data-upload]', 'drop', { dataTransfer });
}

test('a problem comes with its line, and goes', async () => {
  const site = makeSite(chapters([1]));
  const page = await visit(await site.serve(), '/desk');
  site.drop({ '2.xml': chapter(2, { title: 'Salt & sand' }) });
  await textsAt(page, '.cw-problems strong').toEqual([expect.stringContaining('<title>Salt & sand</title>')]);
  site.drop(chapters([2]));
  await textsAt(page, '[data-live=problems] .cw-empty').toEqual(['No problems.']);
});

test('files that are dragged in are published, and a bad one is refused with its cause', async () => {
  const service = await makeSite().serve();
  const page = await visit(service, '/desk');
  await page.getByLabel('Into the folder').fill('new/');
  await dragIn(page, { 'a #1.xml': chapter(1), 'bad.xml': '<document>' });

  await textsAt(page, '[data-outcomes] li').toEqual([
    '1 file is in the inbox.',
    expect.stringContaining('bad.xml was refused'),
  ]);
  await textsAt(page, '.cw-drops a').toEqual(['new/a #1.xml']);
  expect(await service.titles('tides')).toEqual(['Chapter 1']);
});

test('the reprocess button asks for the token where one is needed, and rebuilds', async () => {
  const site = makeSite(chapters([1]));
  const page = await visit(await site.serve([], { env: { CATCHWORD_TOKEN: 'a-token-for-the-desk' } }), '/desk');
  site.edit('tides/source.xml', (xml) => xml.replace('</toc>', '<toc-entry uri="/stale.xml" sort="9"/></toc>'));
  await page.getByRole('button', { name: 'Reprocess' }).click();
  await page.locator('[type=password]').fill('a-token-for-the-desk');
  await page.keyboard.press('Enter');

  await textsAt(page, '[data-outcomes] li').toEqual(['The reprocess has begun.']);
  await expect.poll(() => site.read('tides/source.xml')).not.toContain('stale');
});
