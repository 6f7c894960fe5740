import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../support/folders.js';
import { FORMAT_1, openFormat1 } from './open-format-1.js';

const TIDES = ['The Moon', 'Spring Tides', 'Neap Tides, last to arrive'];
const read = (folder, path) => readFileSync(join(folder, path), 'utf8');
const released = (path) => read(FORMAT_1, `data/library/${path}`);

test('a data folder of format 1 opens with nothing lost, and a reprocess takes only the foreign entry', async () => {
  const site = await openFormat1();
  await expectContents(site, [...TIDES, 'Tide Tables']);
  expect(Object.keys(readFiles(site.library))).toEqual(
    expect.arrayContaining(Object.keys(readFiles(join(FORMAT_1, 'data/library')))),
  );

  expect((await site.fetch('/reprocess', { method: 'POST' })).status).toBe(200);
  await site.sync();
  await expectContents(site, TIDES);
  expect(read(site.library, 'tides/tables.xml')).toBe(released('tides/tables.xml'));
  await expectReturnByArrival(site);
});

// A new parameter has the effect of a release with other built-ins.
test('nothing of format 1 is lost when every drop is transformed again at start', async () => {
  const site = await openFormat1(['--param', 'unused=1']);
  expect(await site.text('/metrics')).toMatch(/^catchword_drops_total [1-9]\d/m);
  expect((await site.json('/changes')).changes).toEqual([]);
  await expectContents(site, [...TIDES, 'Tide Tables']);
});

test('the drops of format 1 go on following the inbox', async () => {
  const site = await openFormat1();
  await expectReturnByArrival(site);

  const edit = (file, from, to) => writeFiles(site.inbox, { [file]: read(site.inbox, file).replace(from, to) });
  edit('tides/springs.xml', '</sektion>', '</section>');
  edit('guide/caution.xml', 'Weed', 'Ice');
  edit('guide/feathering.xml', '>Feathering<', '>Sculling<');
  edit('knots/knots.ditamap', 'Hemp', 'Manila');
  expect(await site.sync()).toMatchObject({ errors: 0 });
  expect(await site.titles('tides')).toContain('Spring Tides, revised');
  expect(read(site.library, 'guide/launching.xml')).toContain('Ice makes');
  expect((await site.json('/books/guide/toc')).entries[1].children).toMatchObject([{ title: 'Sculling' }]);
  expect(await site.titles('knots')).toEqual(['The Reef Knot', 'A Bowline in Manila']);
  await expectManualEdit(site);
});

async function expectContents(site, tides) {
  expect(await site.titles('tides')).toEqual(tides);
  expect(read(site.library, 'tides/source.xml').includes('Tide Tables')).toBe(tides.includes('Tide Tables'));
  await expectManualEdit(site);
  await expectProblems(site);
  await expectMasters(site);
  for (const path of ['tides/springs.xml', 'guide/images/oar.svg']) {
    expect(await site.text(`/documents/${path}`)).toBe(released(path));
  }
  expect((await site.json('/books/0000-0000/v1/i2/toc')).entries).toMatchObject([
    { title: 'Silt at the Harbour Mouth', uri: '/journal/silt.xml', doi: '10.5555/harbour.1' },
  ]);
}

async function expectManualEdit(site) {
  expect(await site.json('/books/tides/toc')).toMatchObject({ title: 'Tides of the Estuary' });
  const parent = read(site.library, 'tides/source.xml');
  expect(parent).toContain('<title>Tides of the Estuary</title>');
  expect(parent).toContain('<editor>Renée Example</editor>');
}

async function expectProblems(site) {
  const { problems } = await site.json('/problems');
  expect(problems.filter(({ severity }) => severity === 'error')).toMatchObject([
    { file: 'tides/springs.xml', code: 'not-well-formed', line: 8 },
  ]);
  const displaced = problems.filter(({ code }) => code === 'displaced').map(({ file }) => file);
  expect(displaced.sort()).toEqual(['tides/neaps-b.xml', 'tides/neaps-c.xml']);
}

async function expectMasters(site) {
  expect(await site.json('/books/guide/toc')).toMatchObject({
    title: 'A Guide to Rowing',
    entries: [
      { kind: 'chapter', uri: '/guide/launching.xml', children: [{ uri: '/guide/launching.xml#slipway' }] },
      { kind: 'part', title: 'Afloat', children: [{ uri: '/guide/feathering.xml' }] },
    ],
  });
  expect(await site.text('/documents/guide/launching.xml')).toContain('Weed makes the slipway slippery.');
  expect(await site.titles('knots')).toEqual(['The Reef Knot', 'A Bowline in Hemp']);
}

async function expectReturnByArrival(site) {
  for (const [leaves, returns, title] of [
    ['tides/neaps-a.xml', 'tides/neaps-b.xml', 'Neap Tides, second to arrive'],
    ['tides/neaps-b.xml', 'tides/neaps-c.xml', 'Neap Tides, first to arrive'],
  ]) {
    rmSync(join(site.inbox, leaves));
    await site.sync();
    expect((await site.titles('tides')).filter((each) => each.startsWith('Neap'))).toEqual([title]);
    expect(read(site.library, returns)).toContain(title);
    expect((await site.fetch(`/documents/${leaves}`)).status).toBe(404);
  }
}
