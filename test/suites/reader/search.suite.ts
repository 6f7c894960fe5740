import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chapter } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

const section = (id, title, text) => `<section id="${id}"><title>${title}</title><p>${text}</p></section>`;

const DROPS = {
  '1.xml': chapter(1, {
    title: 'Spring tides',
    body: `<p>The moon pulls at the sea.</p>${section('neap', 'Neap', 'A weak tide, when 1 &lt; 2 &amp; the Éire coast is calm.')}`,
  }),
  '2.xml': chapter(2, {
    title: 'The moon',
    body: '<p>The sea pulls at no<em>thing</em>.</p><p>Straße</p><p>ΘΆΛΑΣΣΑ</p>',
  }),
  '3.xml': chapter(3, { body: '<p>月球引起潮汐现象。</p><p>東京の満潮はパンの時間です。</p>' }),
  'birds.xml': chapter(1, { book: 'birds', bookTitle: 'Birds', title: 'Gulls', body: '<p>They follow the sea.</p>' }),
};

async function serve() {
  const service = await makeSite(DROPS).serve();
  const search = (q, more = {}) => service.json(`/search?${new URLSearchParams({ q, ...more })}`);
  return { service, search, urisFor: async (...query) => (await search(...query)).hits.map(({ uri }) => uri) };
}

test('a hit names its section, and has a snippet that is escaped and marked', async () => {
  const { search } = await serve();
  expect(await search('coast')).toEqual({
    total: 1,
    hits: [
      {
        book: 'tides',
        uri: '/tides/1.xml#neap',
        title: 'Neap',
        chapter: 'Spring tides',
        snippet: 'A weak tide, when 1 &lt; 2 &amp; the Éire <mark>coast</mark> is calm.',
      },
    ],
  });
});

test('case, accents and inline markup do not matter, and words of two characters are found', async () => {
  const { urisFor, search } = await serve();
  const found = {
    EIRE: ['/tides/1.xml#neap'],
    cóast: ['/tides/1.xml#neap'],
    nothing: ['/tides/2.xml'],
    strasse: ['/tides/2.xml'],
    θαλασσα: ['/tides/2.xml'],
    潮汐: ['/tides/3.xml'],
    東京: ['/tides/3.xml'],
    パン: ['/tides/3.xml'],
    汐潮: [],
    // What is said about a chapter is not its text.
    birds: [],
  };
  for (const [q, uris] of Object.entries(found)) expect(await urisFor(q), q).toEqual(uris);
  expect((await search('潮汐')).hits[0].snippet).toContain('引起<mark>潮汐</mark>现象');
});

test('titles rank first, all words must be there, and a phrase keeps its order', async () => {
  const { urisFor } = await serve();
  expect(await urisFor('moon')).toEqual(['/tides/2.xml', '/tides/1.xml']);
  expect(await urisFor('sea follow')).toEqual(['/birds/1.xml']);
  expect(await urisFor('sea pulls')).toHaveLength(2);
  expect(await urisFor('"sea pulls"')).toEqual(['/tides/2.xml']);
});

test('hits are paged, and can be kept to one book', async () => {
  const { service, search, urisFor } = await serve();
  const all = await urisFor('sea');
  expect(all).toHaveLength(3);
  expect(await search('sea', { offset: 1, limit: 1 })).toMatchObject({ total: 3, hits: [{ uri: all[1] }] });
  expect(await search('sea', { offset: Number.MAX_SAFE_INTEGER })).toEqual({ total: 3, hits: [] });
  expect(await urisFor('sea', { book: 'birds' })).toEqual(['/birds/1.xml']);
  expect((await service.fetch('/search?q=sea&book=none')).status).toBe(404);
});

test('any query is answered, and none has a meaning of its own to SQLite', async () => {
  const { search, urisFor } = await serve();
  const pieces = [
    ...'"\'*^:(){}-+\\%_;\0 ',
    'AND',
    'OR',
    'NOT',
    'NEAR',
    'title',
    'sea',
    '潮',
    '\u0301',
    '＂',
    'ﷺ',
    '😀',
  ];
  const query = fc.oneof(
    fc.array(fc.constantFrom(...pieces)).map((some) => some.join('')),
    fc.string({ unit: 'binary' }),
  );
  const property = fc.asyncProperty(query, async (q) => {
    expect(await search(q)).toEqual({ total: expect.any(Number), hits: expect.any(Array) });
  });
  await fc.assert(property, { seed: 1, numRuns: 150, examples: [['潮'.repeat(1500)], ['a '.repeat(3000)], ['']] });
  expect(await urisFor('gulls OR moon')).toEqual([]);
  expect(await urisFor('gulls')).toEqual(['/birds/1.xml']);
});
