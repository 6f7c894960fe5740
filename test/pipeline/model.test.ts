import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chaptersInTocs, makeMirror } from '../support/changes.js';
import { chapter, titlesIn } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

const KEYS = ['-1', '01', '1', '1.9', '1.10', '2', '2a', '10'];
const BOOKS = ['a', 'b'];
const file = fc.constantFrom('p.xml', 'q.xml', 'r.xml', 'deep/s.xml', 'deep/t.xml');
const content = { book: fc.constantFrom(...BOOKS), sort: fc.constantFrom(...KEYS), name: fc.nat(4) };
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ act: fc.constant('drop'), file, ...content }) },
  fc.record({ act: fc.constant('spoil'), file }),
  fc.record({ act: fc.constant('rename'), file, to: file }),
  fc.record({ act: fc.constant('delete'), file }),
);

/** The rules, with nothing incremental about them. `drops` holds each file's last good version, in order of arrival. */
function expectedTitles(drops, book) {
  const winners = [];
  for (const { good } of drops.toReversed()) {
    const clashes = (other) => other.name === good.name || (other.book === good.book && other.sort === good.sort);
    if (good && !winners.some(clashes)) winners.push(good);
  }
  const inOrder = winners.toSorted((a, b) => KEYS.indexOf(a.sort) - KEYS.indexOf(b.sort));
  return inOrder.filter((one) => one.book === book).map(({ title }) => title);
}

test('any series of drops, edits, renames and deletes follows the rules and is logged, and a reprocess changes nothing', async () => {
  const site = makeSite({ 'stays.txt': '' });
  const service = await site.serve(['--settle', '0']);
  const mirror = makeMirror();
  let round = 0;

  async function play(steps) {
    const top = `round${++round}`;
    let drops = [];
    for (const [index, { act, file, to, ...said }] of steps.entries()) {
      const old = drops.find((drop) => drop.file === file);
      const others = drops.filter((drop) => drop !== old);
      if (act === 'drop') {
        const good = { ...said, title: `T${index}` };
        const uri = `/${top}/${said.name}.xml`;
        site.drop({ [`${top}/${file}`]: chapter(said.sort, { book: `${top}/${said.book}`, title: good.title, uri }) });
        drops = [...others, { file, good }];
      } else if (act === 'spoil') {
        site.drop({ [`${top}/${file}`]: `<document step="${index}">` });
        drops = old
          ? drops.map((drop) => (drop === old ? { ...old, bad: true } : drop))
          : [...drops, { file, bad: true }];
      } else if (old && act === 'delete') {
        site.remove(`${top}/${file}`);
        drops = others;
      } else if (old && !drops.some((drop) => drop.file === to)) {
        site.rename(`${top}/${file}`, `${top}/${to}`);
        drops = old.bad
          ? drops.map((drop) => (drop === old ? { ...old, file: to } : drop))
          : [...others, { ...old, file: to }];
      }
      await service.sync();
      for (const book of BOOKS) expect(await service.titles(`${top}/${book}`)).toEqual(expectedTitles(drops, book));
      await mirror.follow(service);
      expect(mirror.chapters()).toEqual(await chaptersInTocs(service));
    }
    const library = site.files();
    for (const book of BOOKS)
      expect(titlesIn(library[`${top}/${book}/source.xml`] ?? '')).toEqual(expectedTitles(drops, book));
    const published = Object.keys(library).filter((path) => new RegExp(`^${top}/\\d`).test(path));
    expect(published).toHaveLength(BOOKS.flatMap((book) => expectedTitles(drops, book)).length);
    await service.reprocess();
    expect(site.files()).toEqual(library);
    expect(await mirror.follow(service)).toEqual([]);
    if (existsSync(join(site.inbox, top))) site.remove(top);
    await service.sync();
  }

  const series = fc.array(step, { minLength: 6, maxLength: 14 });
  await fc.assert(fc.asyncProperty(series, play), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 10),
  });
});
