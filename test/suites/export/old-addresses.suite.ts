import { join } from 'node:path';
import { expect, test } from 'vitest';
import { docbook, includes } from '../../formats/drops.js';
import { exportFrom } from '../../support/export.js';
import { readFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

test('an address that a site has had leads to the new one, and one that only a first build knew has no page', async () => {
  // So many that some are committed before their master is read.
  const names = Array.from({ length: 300 }, (_, index) => `${index}.xml`);
  const site = makeSite(Object.fromEntries(names.map((name) => [`g/${name}`, docbook('chapter', name)])));
  site.drop({ 'g/zoo.xml': docbook('book', 'Zoo', includes(...names)), 'h/a.xml': docbook('chapter', 'A') });
  const pages = () => readFiles(join(site.root, 'out/read'));
  await exportFrom(site, '--book', 'g/zoo', '--book', 'h');
  expect(Object.keys(pages())).not.toContain('g.html');

  site.rename('h', 'k');
  await exportFrom(site, '--book', 'k');
  expect(pages()['h/a.xml.html']).toMatch(/http-equiv="refresh" content="0; ?url=[./]*(read\/)?k\/a\.xml\.html"/);
  expect(pages()['h.html']).toContain('k.html');
});
