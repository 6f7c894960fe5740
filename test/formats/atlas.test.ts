import { expect, test } from 'vitest';
import { atlasAsXml } from '../../src/formats/atlas.js';
import { makeSite } from '../support/site.js';
import { outlineOf } from './given.js';

const read = (json, wasMaster = false) => atlasAsXml(Buffer.from(json), 'a/atlas.json', () => wasMaster)?.toString();

test("another program's atlas.json is no master", () => {
  expect(['[]', 'null', '{"frames":{}}', '{"files":["sprites.png"]}'].filter((json) => read(json))).toEqual([]);
});

test.each([
  ['{"files":\n["a.html",\n 7]}', 3],
  ['{"title": "Lost its list"}', 1],
  ['{"files":\n["a.html",]}', 2],
])('%j is a problem with its line', (json, line) => {
  expect(() => read(json, true)).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ code: 'bad-json', line }) }),
  );
});

test('atlas.json orders HTML chapters that come before or after it, and a bad one changes nothing', async () => {
  const site = makeSite({
    'rig/a.html':
      '<section data-type="chapter"><h1>Ropes &amp; blocks</h1><p>Open<br><section data-type=sect1><h1>Lay</h1>',
    'rig/notes.html': '<h1>Not listed</h1>',
  });
  const service = await site.serve(['--workers', '1']);
  const files = ['z.html', 'toc.html', './a.html', 'ix.html'];
  expect((await service.put('rig/atlas.json', JSON.stringify({ title: 'Rigging', files }))).ok).toBe(true);
  site.drop({
    'rig/toc.html': '<nav data-type="toc"/>',
    'rig/ix.html': '{{ index }}\n',
    'rig/z.html': '<section data-type="preface"><h1>Preface</h1></section>',
  });
  await service.sync();
  const parent = site.read('rig/atlas/source.xml');
  expect(parent).toContain('<title>Rigging</title>');
  expect(outlineOf(parent)).toEqual(['Preface', 'Ropes & blocks', '  #Lay']);
  expect(await service.problems()).toEqual([]);

  site.drop({ 'rig/atlas.json': '{\n"files": ["a.html"\n"z.html"]}' });
  await service.sync();
  await service.reprocess();
  expect(await service.problems()).toMatchObject([{ file: 'rig/atlas.json', code: 'bad-json', line: 3 }]);
  expect(site.read('rig/atlas/source.xml')).toBe(parent);
});
