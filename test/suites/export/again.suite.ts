import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hashOf } from '../../../src/base/hash.js';
import { chapter, chapters } from '../../support/chapters.js';
import { exportFrom } from '../../support/export.js';
import { readFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

const sorts = (length) => Array.from({ length }, (_, index) => 2 * index);
const hashesIn = (folder) => Object.entries(readFiles(folder, 'base64')).map(([path, bytes]) => [path, hashOf(bytes)]);

test('after each kind of change, exporting again gives the bytes of a first export', async () => {
  const linking = chapter(1, { body: '<p><a href="4.xml#end"/></p>' });
  const ending = (title) => chapter(4, { body: `<section id="end"><title>${title}</title></section>` });
  const site = makeSite({ ...chapters(sorts(6)), '1.xml': linking, '4.xml': ending('Ebb') });
  const [out, fresh, flags] = [join(site.root, 'out'), join(site.root, 'fresh'), []];
  await exportFrom(site);
  const changes = {
    'a text': () => site.drop({ '2.xml': chapter(2, { body: '<p>Corrected.</p>' }) }),
    'titles, and an arrival': () =>
      site.drop({ '4.xml': ending('Flood'), '6.xml': chapter(6, { title: 'Six' }), '3.xml': chapter(3) }),
    'a removal': () => site.remove('4.xml'),
    'a setting': () => flags.push('--site-title', 'Tide Press'),
    'damaged and deleted files': () => {
      writeFileSync(join(out, 'read/tides/0.xml.html'), 'damaged');
      writeFileSync(join(site.data, 'indexed/0'), readFileSync(join(site.data, 'indexed/0')).subarray(0, -1));
      writeFileSync(join(out, 'pagefind/pagefind-entry.json'), '');
      for (const path of ['read/tides/2.xml.html', 'pagefind/fragment']) rmSync(join(out, path), { recursive: true });
    },
  };
  for (const [name, change] of Object.entries(changes)) {
    change();
    expect(await exportFrom(site, ...flags), name).toMatchObject({ status: 0 });
    // The pages tell when a book last changed, so the first export must be of the same catalog.
    for (const folder of [fresh, join(site.data, 'rendered'), join(site.data, 'indexed')])
      rmSync(folder, { recursive: true, force: true });
    await exportFrom(site, ...flags, '--out', fresh);
    expect(hashesIn(out), name).toEqual(hashesIn(fresh));
  }
});

test('a page that shares the reading of a long TOC with others lists what the service lists', async () => {
  const site = makeSite(chapters(sorts(150), { body: '<section id="s"><title>S</title></section>' }));
  await exportFrom(site);
  const service = await site.serve();
  const listIn = (page) => /<div data-live="toc">.*?<\/nav>/s.exec(page)?.[0].replace(/href="[^"]*?read\/|\.html/g, '');
  for (const sort of [0, 120, 122, 200, 298]) {
    const exported = listIn(readFileSync(join(site.root, `out/read/tides/${sort}.xml.html`), 'utf8'));
    expect(exported).toContain(`Chapter ${sort}`);
    expect(exported?.replace(/~page-\d|\?page=\d/g, '')).toBe(
      listIn(await service.text(`/read/tides/${sort}.xml`))?.replace(/\?page=\d/g, ''),
    );
  }
});
