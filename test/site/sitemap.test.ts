import { Readable } from 'node:stream';
import { parseSitemap, parseSitemapIndex } from 'sitemap';
import { expect, test } from 'vitest';
import { splitSitemap } from '../../src/site/feeds/sitemap.js';

const ROOT = 'https://example.org/pub/';
const pagesOf = (count, padding = '') => Array.from({ length: count }, (_, index) => `${ROOT}${index}${padding}`);

test('a file lists 50,000 pages, and one more makes an index', async () => {
  expect([...splitSitemap(pagesOf(50_000), ROOT).keys()]).toEqual(['sitemap.xml']);
  const files = splitSitemap([...pagesOf(50_000), `${ROOT}it's?a&b`], ROOT);
  const index = await parseSitemapIndex(Readable.from(files.get('sitemap.xml')));
  expect(index.map(({ url }) => url)).toEqual([`${ROOT}sitemap-1.xml`, `${ROOT}sitemap-2.xml`]);
  expect(await parseSitemap(Readable.from(files.get('sitemap-2.xml')))).toMatchObject([{ url: `${ROOT}it's?a&b` }]);
});

test('long addresses split it at 50 MB', () => {
  const files = splitSitemap(pagesOf(27_000, 'x'.repeat(2000)), ROOT);
  expect(files.size).toBe(3);
  expect(files.get('sitemap-1.xml').length).toBeLessThanOrEqual(52_428_800);
});
