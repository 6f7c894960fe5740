import { expect, test } from 'vitest';
import { epubPackage, link, navigation, page as xhtml } from '../../formats/drops.js';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { textsAt, visit } from './browser.js';

const PHONE = { viewport: { width: 360, height: 700 } };
const paragraphs = (word, count) => Array.from({ length: count }, (_, n) => `<p>${word} ${n}.</p>`).join('');
const LONG = `${paragraphs('Opening', 40)}<section id="far"><title>Far</title><p>A petrel.</p>${paragraphs('Closing', 40)}</section>`;
const BOOK = {
  '1.xml': chapter(1, { body: '<p>See <a href="3.xml#far">far on</a>.</p>' }),
  '2.xml': chapter(2),
  '3.xml': chapter(3, { body: LONG }),
};
const topOf = async (locator) => Math.round((await locator.boundingBox()).y);

test('a dropped file takes its place on the shelf, in the book and beside a chapter', async () => {
  const site = makeSite();
  const service = await site.serve();
  const page = await visit(service, '/');
  site.drop(chapters([10]));
  await page.getByRole('link', { name: 'Tides' }).click();

  await textsAt(page, '.cw-entry').toEqual(['Chapter 10']);
  site.drop(chapters([1]));
  await textsAt(page, '.cw-entry').toEqual(['Chapter 1', 'Chapter 10']);

  await page.getByRole('link', { name: 'Start reading' }).click();
  await textsAt(page, 'h1').toEqual(['Chapter 1']);
  site.drop(chapters([2]));
  await textsAt(page, '.cw-side li').toEqual(['Chapter 1', 'Chapter 2', 'Chapter 10']);
  await textsAt(page, '[rel=next]').toEqual(['Next Chapter 2']);

  site.remove('1.xml');
  await textsAt(page, 'h1').toEqual(['Not found']);
  site.drop(chapters([1]));
  await textsAt(page, 'h1').toEqual(['Chapter 1']);
});

test('a reader turns chapters by key and by link, and the contents follow', async () => {
  const page = await visit(await makeSite(BOOK).serve(), '/read/tides/1.xml');
  for (const [key, name] of [
    ['ArrowRight', '2.xml'],
    ['ArrowLeft', '1.xml'],
  ]) {
    await page.keyboard.press(key);
    await page.waitForURL(`**/${name}`);
  }
  await page.getByRole('link', { name: 'far on' }).click();
  await textsAt(page, '.cw-side [aria-current]').toEqual(['Chapter 3', 'Far']);
  expect(await topOf(page.locator('#far'))).toBeLessThan(120);
});

test('the text in view stays where it is when more arrives above it', async () => {
  const site = makeSite(BOOK);
  const page = await visit(await site.serve(), '/read/tides/3.xml#far');
  const before = await topOf(page.getByText('A petrel.'));
  site.drop({ '3.xml': chapter(3, { body: paragraphs('New', 15) + LONG }) });
  await page.getByText('New 14.').waitFor();
  expect(await topOf(page.getByText('A petrel.'))).toBe(before);
});

test('a search leads to its section, with the word marked', async () => {
  const page = await visit(await makeSite(BOOK).serve(), '/read/tides');
  await page.keyboard.press('/');
  await page.keyboard.type('PETREL\n');
  await textsAt(page, '.cw-hits mark').toEqual(['petrel']);
  await page.getByRole('link', { name: 'Far' }).click();
  await page.waitForURL('**/3.xml#far');
  expect(await page.evaluate(() => CSS.highlights.get('found').size)).toBe(1);
});

test('the shelf is filtered as one types', async () => {
  const service = await makeSite({ ...BOOK, 'b.xml': chapter(1, { book: 'birds', bookTitle: 'Birds' }) }).serve();
  const page = await visit(service, '/');
  await page.getByLabel('Filter by title').fill('bir');
  await textsAt(page, '.cw-shelf a').toEqual(['Birds']);
});

test('on a phone with scripts off, one can browse, read and search', async () => {
  const page = await visit(await makeSite(BOOK).serve(), '/', { ...PHONE, javaScriptEnabled: false });
  await page.getByRole('link', { name: 'Tides' }).click();
  await page.getByRole('link', { name: 'Chapter 1' }).click();
  await page.getByRole('button', { name: 'Contents' }).click();
  await page.getByRole('link', { name: 'Chapter 3' }).click();
  await textsAt(page, 'h1').toEqual(['Chapter 3']);
  await page.getByRole('searchbox').fill('petrel');
  await page.keyboard.press('Enter');
  await textsAt(page, '.cw-hits a').toEqual(['Far']);
});

test('in a book that runs from the right, so do the contents and the keys', async () => {
  const hebrew = (sort) => chapter(sort).replace('sort=', 'xml:lang="he" sort=');
  const page = await visit(await makeSite({ '1.xml': hebrew(1), '2.xml': hebrew(2) }).serve(), '/read/tides/1.xml');
  const [side, main] = await Promise.all(['.cw-side', 'main'].map((part) => page.locator(part).boundingBox()));
  expect(side.x).toBeGreaterThan(main.x);
  await page.keyboard.press('ArrowLeft');
  await textsAt(page, 'h1').toEqual(['Chapter 2']);
});

test('in print there is only the chapter', async () => {
  const page = await visit(await makeSite(BOOK).serve(), '/read/tides/2.xml');
  await page.emulateMedia({ media: 'print' });
  expect((await page.locator('body').innerText()).split(/\n+/)).toEqual(['Chapter 2', 'Text.']);
});

test('of chapters that share a page, the contents mark the one that is being read', async () => {
  const site = makeSite({
    'tides/content.opf': epubPackage('Tides', ['a.xhtml']),
    'tides/nav.xhtml': navigation(
      link('a.xhtml#aft', 'Aft') +
        link('a.xhtml#ebb', 'Ebb') +
        link('a.xhtml#flood', 'Flood', link('a.xhtml#far', 'Far')) +
        link('a.xhtml#wake', 'Wake'),
    ),
    'tides/a.xhtml': xhtml(
      'A',
      `${paragraphs('Opening', 5)}<div id="aft">aft</div>
      ${['ebb', 'flood', 'far'].map((id) => `<div id="${id}">${id}</div>${paragraphs(id, 40)}`).join('')}
      <div id="wake">wake</div>`,
    ),
  });
  const page = await visit(await site.serve(), '/read/tides/a.xhtml#far');
  await textsAt(page, '.cw-side [aria-current]').toEqual(['Flood', 'Far']);
  // Aft is one line long, and Wake is too near the end to reach the top.
  for (const name of ['Ebb', 'Aft', 'Wake']) {
    await page.getByRole('link', { name, exact: true }).click();
    await textsAt(page, '.cw-side [aria-current]').toEqual([name]);
  }
});
