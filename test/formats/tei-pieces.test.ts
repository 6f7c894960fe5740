import { expect, test } from 'vitest';
import { makeSite } from '../support/site.js';
import { TEI, teiDiv, teiHeader, teiText } from './drops.js';
import { outlineOf } from './given.js';

const article = (title, work, text = undefined) =>
  teiText(`<title level="a">${title}</title><title level="m">${work}</title>`, text);
const numbered = (title, number) =>
  article(title, 'Shore', `<body><ab><idno type="entry">${number}</idno></ab></body>`);
const text = (title, attributes = '', body = undefined) => teiText(`<title>${title}</title>`, body, attributes);
const corpus = (title) => `<teiCorpus ${TEI}>${teiHeader(`<title>${title}</title>`)}</teiCorpus>`;
const chapters = ['Ebb', 'Flood'].map((head) => teiDiv(head, undefined, 'type="chapter"')).join('');

const DROPS = {
  'shore/a/anemone.xml': numbered('Anemone', 10),
  'shore/a/back.xml': article('Maps', 'Shore', '<back><p>Maps.</p></back>'),
  'shore/b/barnacle.xml': numbered('Barnacle', 9),
  'shore/preface.xml': article('Preface', 'Shore', '<front><p>First.</p></front><body/>'),
  'plays/corpus.xml': corpus('Plays'),
  'plays/1901/2.xml': text('Pilot'),
  'plays/1902/1.xml': text('Wreck'),
  'plays/1902/novel.xml': text('Novel', '', `<body>${chapters}</body>`),
  'post/1.xml': text('Third', 'prev="3.xml"'),
  'post/2.xml': text('First', 'next="#second"'),
  'post/3.xml': text(
    'Second',
    'xml:id="second"',
    '<body><p>The tide <app><rdg>rose</rdg><rdg>ran</rdg></app> high.</p></body>',
  ),
};

/** What each step drops, or with null removes. */
const STEPS = [
  { 'plays/corpus.xml': null, 'shore/b/barnacle.xml': null, 'post/3.xml': null },
  { 'shore/b/barnacle.xml': DROPS['shore/b/barnacle.xml'], 'post/3.xml': text('Second', 'prev="1.xml" next="2.xml"') },
  { 'shore/a/x.xml': article('X', 'Deep Sea'), 'shore/c/y.xml': article('Y', 'Deep Sea'), 'corpus.xml': corpus('All') },
  { 'corpus.xml': null, 'post/1.xml': text('Third') },
];

function shelfOf(site) {
  const parents = Object.entries<string>(site.files()).filter(([path]) => path.endsWith('/source.xml'));
  return Object.fromEntries(parents.map(([path, xml]) => [path.slice(0, -'/source.xml'.length), outlineOf(xml)]));
}

test('works, collections and chains come out the same however their files arrive, change and leave', async () => {
  const site = makeSite();
  const service = await site.serve(['--workers', '1']);
  const change = async (files) => {
    for (const [file, body] of Object.entries(files)) {
      const answer = await (body ? service.put(file, body) : service.fetch(`/inbox/${file}`, { method: 'DELETE' }));
      expect(answer.ok, file).toBe(true);
    }
    await service.sync();
  };
  const shuffled = (files) => Object.fromEntries(Object.entries(files).sort(() => Math.random() - 0.5));
  const state = async () => ({
    files: site.files(),
    problems: (await service.problems()).map(({ code, file }) => `${code} ${file}`),
  });

  const arrival = shuffled(DROPS);
  await change(arrival);
  const first = await state();
  expect(shelfOf(site), Object.keys(arrival).join()).toEqual({
    shore: ['Preface', 'Barnacle', 'Anemone', 'Maps'],
    'plays/corpus': ['Pilot', 'Wreck', '[Novel]', '  Ebb', '  Flood'],
    post: ['First', 'Second', 'Third'],
  });
  expect(first.problems).toEqual([]);
  for (const query of ['"tide rose high"', 'ran'])
    await expect.poll(async () => (await service.json(`/search?q=${query}`)).total, { timeout: 20_000 }).toBe(1);

  const shelves = [];
  for (const step of STEPS) {
    await change(shuffled(step));
    shelves.push([Object.keys(shelfOf(site)).sort().join(' '), ...(await state()).problems]);
  }
  const apart = 'plays/1901 plays/1902 plays/1902/novel post';
  expect(shelves).toEqual([
    [`${apart} shore shore/a`, 'broken-chain post/1.xml', 'broken-chain post/2.xml'],
    [`${apart} shore`, 'broken-chain post/1.xml', 'broken-chain post/2.xml'],
    ['corpus', 'broken-chain post/1.xml', 'broken-chain post/2.xml'],
    [`${apart} shore/deep-sea shore/shore`, 'broken-chain post/2.xml'],
  ]);

  await change(shuffled({ ...DROPS, 'shore/a/x.xml': null, 'shore/c/y.xml': null }));
  expect(await state()).toEqual(first);
  await service.reprocess();
  expect(await state()).toEqual(first);
}, 90_000);
