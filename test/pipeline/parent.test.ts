import { existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../support/chapters.js';
import { writeFiles } from '../support/folders.js';
import { makeSite } from '../support/site.js';

const PARENT = 'tides/source.xml';
const withIsbn = (text) => text.replace('<toc>', '<!-- checked -->\n  <isbn>978-0</isbn>\n  <toc>');
const FOREIGN = `<document uri="/tides/source.xml"><title>Old tides</title><toc>
<toc-entry uri="/tides/old.xml" sort="5"><title>Old</title></toc-entry></toc></document>`;

test("a person's edits are noticed, and stay through drops and a reprocess", async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  site.edit(PARENT, (text) => withIsbn(text).replace('<title>Tides<', '<title>The Tides<'));
  await expect.poll(async () => (await service.toc('tides')).title).toBe('The Tides');

  site.edit(PARENT, (text) => text.replace('978-0', '978-1'));
  await service.put('2.xml', chapter(2));
  const edited = site.read(PARENT);
  expect(edited).toMatch(/<title>The Tides<\/title>\s*<!-- checked -->\s*<isbn>978-1<\/isbn>/);
  expect(titlesIn(edited)).toEqual(['Chapter 1', 'Chapter 2']);
  expect(await service.text('/books/tides')).toContain('<isbn>978-1</isbn>');
  await service.reprocess();
  expect(site.read(PARENT)).toBe(edited);

  site.remove('1.xml');
  site.remove('2.xml');
  await service.sync();
  expect(site.read(PARENT)).toContain('978-1');
  expect(await service.toc('tides')).toMatchObject({ title: 'The Tides', total: 0 });
});

test('a PUT and the XML route wait for a person who is saving the parent', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve(['--settle', '60s']);
  const edited = withIsbn(site.read(PARENT));
  site.edit(PARENT, () => edited.slice(0, 80));
  const put = service.put('2.xml', chapter(2)).then(() => site.read(PARENT));
  await expect.poll(() => service.titles('tides')).toHaveLength(2);
  const xml = service.text('/books/tides/toc?format=xml');
  site.edit(PARENT, () => edited);
  for (const text of await Promise.all([put, xml])) {
    expect(titlesIn(text)).toEqual(['Chapter 1', 'Chapter 2']);
    expect(text).toContain('<isbn>978-0</isbn>');
  }
});

test('a book has the title that most chapters give it, or in a tie the first', async () => {
  const site = makeSite({ '1.xml': chapter(1, { bookTitle: 'One' }), '2.xml': chapter(2, { bookTitle: 'Two' }) });
  const service = await site.serve();
  expect((await service.toc('tides')).title).toBe('One');
  await service.put('3.xml', chapter(3, { bookTitle: 'Two' }));
  expect(site.read(PARENT)).toContain('<title>Two</title>');
  expect(await service.problems()).toMatchObject([{ file: '1.xml', severity: 'warning', code: 'title-conflict' }]);
});

test("another tool's entries stay until a reprocess, and its files for good", async () => {
  const site = makeSite(chapters([1, 9]));
  writeFiles(site.library, { [PARENT]: FOREIGN, 'tides/old.xml': '<document/>', 'other/source.xml': FOREIGN });
  const service = await site.serve();
  expect(await service.titles('tides')).toEqual(['Chapter 1', 'Old', 'Chapter 9']);
  expect(site.read('other/source.xml')).toBe(FOREIGN);
  expect(await service.titles('other')).toEqual(['Old']);
  const tagOfBook = async () => (await service.fetch('/books/tides')).headers.get('etag');
  const tag = await tagOfBook();
  expect(await tagOfBook()).toBe(tag);
  site.edit('tides/old.xml', () => '<document>Revised</document>');
  expect(await tagOfBook()).not.toBe(tag);

  expect((await service.reprocess('?book=tides')).status).toBe(200);
  expect(titlesIn(site.read(PARENT))).toEqual(['Chapter 1', 'Chapter 9']);
  expect(site.read(PARENT)).toContain('<title>Old tides</title>');
  expect(site.read('tides/old.xml')).toBe('<document>Revised</document>');
  expect(await service.titles('other')).toEqual(['Old']);
});

test('a parent that does not parse is moved aside and reported, and one that is deleted comes back', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  const good = site.read(PARENT);
  writeFileSync(join(site.library, PARENT), '<document><isbn>978-0</isbn>');
  await service.sync();
  const aside = readdirSync(join(site.library, 'tides')).find((name) => name.startsWith('source.xml.'));
  expect(site.read(`tides/${aside}`)).toBe('<document><isbn>978-0</isbn>');
  expect(site.read(PARENT)).toBe(good);
  expect(await service.problems()).toMatchObject([{ file: `/tides/${aside}`, code: 'broken-parent' }]);

  rmSync(join(site.library, 'tides'), { recursive: true });
  await service.sync();
  expect(await service.problems()).toEqual([]);
  expect(Object.keys(site.files())).toEqual(['tides/1.xml', PARENT]);
});

test('with the catalog gone, a start deletes nothing and keeps edits', async () => {
  const site = makeSite({ ...chapters([1, 2, 3]), 'w.xml': chapter(1, { book: 'winds', bookTitle: 'Winds' }) });
  await site.build();
  site.edit(PARENT, withIsbn);
  await site.build();
  const before = site.files();
  rmSync(join(site.data, 'catalog.db'));
  site.remove('3.xml');
  site.drop({ '2.xml': '<broken' });
  expect(await site.build()).toMatchObject({ chapters: 4, errors: 1 });
  expect(site.files()).toEqual(before);

  site.remove('w.xml');
  await site.build();
  expect(existsSync(join(site.library, 'winds'))).toBe(false);
});

test('with the catalog gone, the winners stay, unless a rival was saved since', async () => {
  const site = makeSite(chapters([1, 2, 3]));
  await site.build();
  site.drop({ 'key.xml': chapter(1, { name: 'key.xml', title: 'Key' }), 'uri.xml': chapter(2, { title: 'URI' }) });
  // They arrive later with earlier times, as by rsync.
  for (const file of ['key.xml', 'uri.xml']) utimesSync(join(site.inbox, file), 1000, 1000);
  await site.build();
  const before = site.files();
  rmSync(join(site.data, 'catalog.db'));
  await site.build();
  expect(site.files()).toEqual(before);

  rmSync(join(site.data, 'catalog.db'));
  site.drop({ 'new.xml': chapter(3, { name: 'new.xml', title: 'New' }) });
  await site.build();
  expect(titlesIn(site.read(PARENT))).toEqual(['Key', 'URI', 'New']);
});

test("an old title in an editor's stale buffer is set aside, until it is saved again", async () => {
  const site = makeSite(chapters([1, 2], { bookTitle: 'Tdies' }));
  const service = await site.serve();
  const buffer = site.read('tides/source.xml').replace('<toc>', '<isbn>1</isbn><toc>');
  site.drop(chapters([1]));
  site.remove('2.xml');
  await service.sync();

  site.edit('tides/source.xml', () => buffer);
  await service.sync();
  expect(await service.toc('tides')).toMatchObject({ title: 'Tides', total: 1 });
  expect(site.read('tides/source.xml')).toMatch(/<title>Tides<.*<isbn>/s);
  expect(await service.problems()).toMatchObject([{ code: 'stale-edit', message: expect.stringContaining('"Tdies"') }]);

  site.edit('tides/source.xml', () => buffer);
  expect(await service.sync()).toMatchObject({ problems: 0 });
  expect(await service.toc('tides')).toMatchObject({ title: 'Tdies', total: 1 });
});

test("foreign entries stay below a drop's entry, until a drop accounts for them or a reprocess", async () => {
  const entry = (sort, inner = '') =>
    `<toc-entry uri="/tides/${sort}.xml" sort="${sort}"><title>Old ${sort}</title>${inner}</toc-entry>`;
  const section = '<toc-entry uri="/tides/1.xml#gone"><title>Old section</title></toc-entry>';
  const site = makeSite(chapters([1]), {
    'data/library/tides/source.xml': `<document><toc>${entry(1, section + entry(2, entry(3)))}${entry(4, entry(5))}</toc></document>`,
  });
  const service = await site.serve();
  const outline = (entries) =>
    entries.map(({ title, children }) => title + (children.length ? `(${outline(children)})` : '')).join();
  const after = async (change) => {
    change();
    await service.sync();
    return outline((await service.toc('tides')).entries);
  };
  expect(await after(() => {})).toBe('Chapter 1(Old 2(Old 3)),Old 4(Old 5)');
  expect(await after(() => site.drop(chapters([2, 4])))).toBe('Chapter 1,Chapter 2(Old 3),Chapter 4(Old 5)');
  const addIsbn = () => site.edit('tides/source.xml', (text) => text.replace('<toc>', '<isbn>1</isbn><toc>'));
  expect(await after(addIsbn)).toBe('Chapter 1,Chapter 2(Old 3),Chapter 4(Old 5)');
  expect(await after(() => site.remove('2.xml'))).toBe('Chapter 1,Old 3,Chapter 4(Old 5)');
  expect(await service.json('/status')).toMatchObject({ chapters: 4 });
  await service.reprocess();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['Chapter 1', 'Chapter 4']);
});
