import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ditaMap, docbook, epubPackage, includes, page, topic } from '../../formats/drops.js';
import { makeSite } from '../../support/site.js';

const NAMES = ['a.xml', 'b.xml', 'c.xml'];
const FALLBACK = '<xi:include href="c.xml"><xi:fallback><para>To come.</para></xi:fallback></xi:include>';
const DECLARED = NAMES.map((name) => `<!ENTITY ${name[0]} SYSTEM "${name}">`).join('');
const below = (href, inside = '') => `<topicref href="${href}">${inside}</topicref>`;

const MASTERS = {
  'included/book.xml': docbook('book', 'Tides', includes('a.xml', 'b.xml') + FALLBACK),
  'entities/book.xml': `<!DOCTYPE book [<!ENTITY sea "Sea">${DECLARED}]>${docbook('book', 'Tides', '&a;&b;&c;')}`,
  'dita/main.ditamap': ditaMap('Tides', below('a.xml', below('b.xml') + below('c.xml'))),
  'epub/content.opf': epubPackage('Tides', NAMES),
};
const chapters = (name, title) => ({
  [`included/${name}`]: docbook('chapter', title),
  [`entities/${name}`]: docbook('chapter', `&sea; ${title}`),
  [`dita/${name}`]: topic(title),
  [`epub/${name}`]: page(title),
});

test('no master is read again when a chapter that it lists comes, changes or goes', async () => {
  const site = makeSite({ ...chapters('a.xml', 'Ebb'), ...MASTERS });
  await site.build();
  const alone = { published: 4, unchanged: 0, failed: 0 };
  site.drop(chapters('b.xml', 'Flood'));
  expect(await site.build()).toMatchObject(alone);
  site.drop(chapters('b.xml', 'Slack'));
  expect(await site.build()).toMatchObject(alone);
  for (const file of Object.keys(chapters('a.xml', ''))) site.remove(file);
  expect(await site.build()).toMatchObject({ published: 0, unchanged: 0, removed: 4 });
});

test('whatever comes and goes under the name of a chapter, the books are those of a reprocess', async () => {
  const site = makeSite(MASTERS);
  const service = await site.serve(['--settle', '0']);
  const inDocBook = (text) => (name) => ({ [`included/${name}`]: text, [`entities/${name}`]: text });
  const contents = [
    (name, step) => chapters(name, `Step ${step}`),
    inDocBook(docbook('appendix', 'Tables')),
    inDocBook(docbook('info', 'Another title')),
    (name) => ({ [`entities/${name}`]: docbook('chapter', 'One') + docbook('chapter', 'Two') }),
  ];
  const present = new Map();
  const steps = fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(...contents));
  for (const [step, [name, make]] of fc.sample(steps, { seed: Number(process.env.SEED ?? 1), numRuns: 36 }).entries()) {
    const files = present.has(name) ? {} : make(name, step);
    for (const file of present.get(name) ?? []) site.remove(file);
    if (!present.delete(name)) present.set(name, Object.keys(files));
    site.drop(files);
    await service.sync();
    // A reprocess reads the masters, which are meant to go through several changes unread.
    if (step % 3 < 2) continue;
    const [library, problems] = [site.files(), await service.problems()];
    await service.reprocess();
    expect(site.files(), `step ${step}`).toEqual(library);
    expect(await service.problems(), `step ${step}`).toEqual(problems);
  }
});

test('a deletion and a rename that only the watcher tells of reach the books', async () => {
  const site = makeSite({ ...chapters('a.xml', 'Ebb'), ...chapters('b.xml', 'Flood'), ...MASTERS });
  const service = await site.serve(['--sweep', '1h']);
  site.remove('included/a.xml');
  site.rename('epub/b.xml', 'epub/c.xml');
  await expect.poll(() => service.titles('included')).not.toContain('Ebb');
  await expect
    .poll(async () => (await service.toc('epub')).entries.map(({ file }) => file))
    .toEqual(['epub/a.xml', 'epub/c.xml']);
});
