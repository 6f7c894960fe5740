import { expect, test } from 'vitest';
import { SAMPLES } from '../../formats/samples.js';
import { chapter, chapters } from '../../support/chapters.js';
import { bodyOf, linksIn, textOf } from '../../support/pages.js';
import { makeSite } from '../../support/site.js';

const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

test('the shelf lists books with their chapter counts, filtered and paged', async () => {
  const drops = range(61).map((n) => [`b${n}.xml`, chapter(1, { book: `b${n}`, bookTitle: `Book ${n}` })]);
  const service = await makeSite({ ...Object.fromEntries(drops), ...chapters([1, 2]) }).serve();
  const booksAt = async (path) => linksIn(await service.text(path)).filter(([href]) => href.startsWith('/read/'));

  expect(await booksAt('/')).toHaveLength(60);
  expect(await booksAt('/?page=2')).toEqual([
    ['/read/b61', 'Book 61'],
    ['/read/tides', 'Tides'],
  ]);
  expect(await booksAt('/?q=TIDE')).toEqual([['/read/tides', 'Tides']]);
  expect(await service.text('/?q=TIDE')).toMatch(/2 chapters.*<time/);
});

test('a chapter has its place marked, its sections beside it, and its neighbours', async () => {
  const body = '<section id="why"><title>Why</title><p>Because.</p></section>';
  const service = await makeSite(chapters([10, 2, 1], { body })).serve();
  const page = await service.text('/read/tides/2.xml');

  expect(page).toContain('<a href="/read/tides/2.xml" aria-current="page">Chapter 2</a>');
  expect(linksIn(page)).toContainEqual(['/read/tides/2.xml#why', 'Why']);
  expect(page).toMatch(/rel="prev" href="\/read\/tides\/1.xml".*rel="next" href="\/read\/tides\/10.xml"/);
  expect(bodyOf(page)).toMatch(/<section id="why"><h2>Why<\/h2><p>Because.<\/p>/);
});

test('a long book is paged, and a chapter of it lists only the entries near its own', async () => {
  const service = await makeSite(chapters(range(450))).serve();
  const titlesAt = async (path) => (await service.text(path)).match(/(?<=>Chapter )\d+(?=<\/a>)/g).map(Number);

  expect(await titlesAt('/read/tides')).toEqual(range(200));
  expect(await titlesAt('/read/tides?page=3')).toEqual(range(450).slice(400));
  expect(await titlesAt('/read/tides/300.xml')).toEqual(range(359).slice(239));
  expect(linksIn(await service.text('/read/tides/300.xml'))).toContainEqual(['/read/tides?page=2', '91 more']);
});

test('a journal issue shows authors and pages', async () => {
  const service = await makeSite({ 'one.xml': SAMPLES.jats }).serve();
  expect(textOf(await service.text('/read/0000-0000/v1/i2'))).toMatch(/seeTitle3–4\s+Author seeOne, seeTwo/);
});

test("what users wrote is text on every page, and no page can run any but the reader's own scripts", async () => {
  const title = '&lt;script&gt;x&lt;/script&gt;';
  const service = await makeSite({
    '1.xml': chapter(1, { title, bookTitle: title, body: `<p>${title}</p>` }),
    '<script>.xml': '<document>\n<script>x</document>',
  }).serve();
  const query = encodeURIComponent('"><script>x');

  for (const path of [
    '/',
    `/?q=${query}`,
    '/read/tides',
    '/read/tides/1.xml',
    `/find?q=${query}`,
    '/desk',
    `/read/${query}`,
  ]) {
    const answer = await service.fetch(path);
    const page = await answer.text();
    expect(page.match(/<script[^>]*>/g), path).toEqual([expect.stringContaining('src="/static/')]);
    expect(textOf(page), path).toContain('<script>');
    expect(answer.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  }
});

test("a page has its book's language and direction", async () => {
  const service = await makeSite({ '1.xml': chapter(1).replace('sort=', 'xml:lang="he" sort=') }).serve();
  for (const path of ['/read/tides', '/read/tides/1.xml']) {
    expect(await service.text(path)).toContain('<html lang="he" dir="rtl">');
  }
});

test('the desk shows a problem with its line, and the recent drops', async () => {
  const bad = '<document>\n<p>a & b</p>\n</document>';
  const service = await makeSite({ ...chapters([1]), 'bad.xml': bad, 'pom.xml': '<project/>' }).serve();
  const page = await service.text('/desk');
  expect(textOf(page).match(/\w+\.xml(?=\s+failed)/g)).toEqual(['bad.xml']);
  expect(textOf(/<strong data-line="2">.*?<\/strong>/s.exec(page)[0])).toBe('<p>a & b</p>\n');
  expect(linksIn(page)).toContainEqual(['/read/tides/1.xml', '1.xml']);
});

test('what is not in the library is a page that says so', async () => {
  const service = await makeSite(chapters([1])).serve();
  for (const path of ['/read/none', '/read/tides/2.xml', '/read/', '/read/..%2Fcatalog.db', '/read/%00']) {
    const answer = await service.fetch(path);
    expect([path, answer.status, await answer.text()]).toEqual([path, 404, expect.stringContaining('<h1>Not found')]);
  }
});
