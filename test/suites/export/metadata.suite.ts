import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { parseAtomFeed } from 'feedsmith';
import { loadFromString } from 'html-metadata';
import { parseSitemap } from 'sitemap';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../formats/samples.js';
import { chapter, chapters } from '../../support/chapters.js';
import { exportFrom } from '../../support/export.js';
import { makeSite } from '../../support/site.js';

const BASE = 'https://example.org/pub/';
const TITLE = 'Salt & <sand> "too"';

test('Atom, the sitemap and the meta tags are read back, from the service and from an export', async () => {
  const site = makeSite({ ...chapters([1, 2]), 'article.xml': SAMPLES.jats });
  await site.build();
  site.remove('1.xml');
  await site.build();
  site.drop({ '2.xml': chapter(2, { title: 'Salt &amp; &lt;sand> "too"' }) });
  const flags = ['--base-url', BASE, '--site-title', 'Tide & Time'];
  await exportFrom(site, ...flags);
  const service = await site.serve(flags);
  const outputs = [
    { read: (path) => service.text(`/${path}`), ending: '', shelf: '', bookFeed: 'feed.xml?book=tides' },
    {
      read: (path) => readFileSync(join(site.root, 'out', path), 'utf8'),
      ending: '.html',
      shelf: 'index.html',
      bookFeed: 'books/tides/feed.xml',
    },
  ];

  for (const { read, ending, shelf, bookFeed } of outputs) {
    const pageOf = (path) => `${BASE}read/${path}${ending}`;
    const all = parseAtomFeed(await read('feed.xml'));
    expect(all).toMatchObject({
      id: `${BASE}feed.xml`,
      title: { value: 'Tide & Time' },
      updated: all.entries[0].updated,
    });
    expect(new Set(all.entries.map(({ id }) => id)).size).toBe(5);
    const { entries } = parseAtomFeed(await read(bookFeed));
    expect(entries.map(({ categories }) => categories[0].term)).toEqual(['updated', 'removed', 'added', 'added']);
    expect(entries[0]).toMatchObject({
      id: all.entries[0].id,
      title: { value: TITLE },
      links: [{ href: pageOf('tides/2.xml') }],
    });
    expect(entries[1].links).toBeUndefined();

    const urls = (await parseSitemap(Readable.from(await read('sitemap.xml')))).map(({ url }) => url);
    expect(urls).toEqual([BASE + shelf, ...['0000-0000/v1/i2', 'article.xml', 'tides', 'tides/2.xml'].map(pageOf)]);

    const { general, highwirePress } = await loadFromString(await read(`read/article.xml${ending}`));
    expect(general.canonical).toBe(pageOf('article.xml'));
    expect(highwirePress).toMatchObject({
      title: 'seeTitle',
      author: ['Author seeOne', 'seeTwo'],
      publication_date: '1900/03',
      journal_title: 'Tides',
      issn: '0000-0000',
      volume: '1',
      issue: '2',
      firstpage: '3',
      lastpage: '4',
      doi: '10.5555/1',
    });
    expect(await read(`read/tides/2.xml${ending}`)).not.toContain('citation_');
  }
});

test.each([
  ['online first', '', '1899/12/30'],
  [
    'in an issue of that year',
    '<pub-date pub-type="collection"><year>1899</year></pub-date><volume>1</volume>',
    '1899/12/30',
  ],
  ['in an issue of the next', '<pub-date pub-type="collection"><year>1900</year></pub-date><volume>1</volume>', '1900'],
])('an article that is %s has the date by which it is cited', async (_where, placed, date) => {
  const own = '<pub-date pub-type="epub"><day>30</day><month>12</month><year>1899</year></pub-date>';
  const site = makeSite({ 'article.xml': SAMPLES.jats.replace(/<pub-date>.*<\/issue>/, own + placed) });
  await exportFrom(site);
  const { highwirePress } = await loadFromString(readFileSync(join(site.root, 'out/read/article.xml.html'), 'utf8'));
  expect(highwirePress.publication_date).toBe(date);
});
