// Real full disks, read-only folders and failed mounts. It needs Linux and root.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../../support/catchword.js';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { readFiles, writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

function mountDisk(folder, size = '8m') {
  mkdirSync(folder, { recursive: true });
  execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${size}`, 'catchword-test', folder]);
  const unmount = () => spawnSync('umount', ['--lazy', folder]);
  onTestFinished(unmount);
  return { unmount, remount: (mode) => execFileSync('mount', ['-o', `remount,${mode}`, folder]) };
}

const health = async (service) => (await service.fetch('/healthz')).status;

test.each(['data', 'library'])('with the disk of %s full, nothing is lost, and it recovers', async (name) => {
  const site = makeSite(chapters([1]));
  mountDisk(site[name]);
  const service = await site.serve();
  const filler = join(site[name], '.filler');
  expect(() => writeFileSync(filler, Buffer.alloc(9 << 20))).toThrow('ENOSPC');

  site.drop({ '1.xml': chapter(1, { title: 'Revised' }), '2.xml': chapter(2) });
  await expect.poll(() => health(service)).toBe(503);
  expect((await service.problems())[0].message).toMatch(/no space|disk is full/);
  expect(site.read('tides/1.xml')).toContain('Chapter 1');
  expect((await service.put('3.xml', chapter(3))).status).toBe(503);
  expect((await service.fetch('/books/tides/toc')).status).toBe(200);

  rmSync(filler);
  await expect.poll(() => service.problems()).toEqual([]);
  await expect.poll(() => titlesIn(site.read('tides/source.xml')).slice(0, 2)).toEqual(['Revised', 'Chapter 2']);
  expect(await health(service)).toBe(200);
  expect(Object.keys(site.files()).filter((path) => path.includes('/.'))).toEqual([]);
});

test('a read-only library is a problem until it can be written again', async () => {
  const site = makeSite(chapters([1, 2]));
  const { remount } = mountDisk(site.library);
  const service = await site.serve();
  remount('ro');
  site.drop(chapters([3]));
  site.remove('1.xml');
  await service.sync();
  expect([await health(service), (await service.problems())[0].message]).toEqual([
    503,
    expect.stringContaining('read-only'),
  ]);
  remount('rw');
  await expect.poll(() => service.problems()).toEqual([]);
  expect(Object.keys(site.files())).toEqual(['tides/2.xml', 'tides/3.xml', 'tides/source.xml']);
});

test('an inbox on its own disk takes uploads, may be read-only, and unpublishes nothing when it is unmounted', async () => {
  const site = makeSite();
  const { remount, unmount } = mountDisk(site.inbox);
  const service = await site.serve();
  expect((await service.put('1.xml', chapter(1))).status).toBe(201);
  expect(readFiles(site.inbox)).toEqual(chapters([1]));
  remount('ro');
  expect((await service.put('2.xml', chapter(2))).status).toBe(409);
  expect((await service.reprocess()).status).toBe(200);

  unmount();
  site.drop(chapters([9]));
  await expect.poll(() => service.problems()).toMatchObject([{ code: 'deletions-held' }]);
  expect(await service.titles('tides')).toContain('Chapter 1');

  mountDisk(site.inbox);
  writeFileSync(join(site.inbox, '2.xml'), chapter(2));
  await expect.poll(() => service.titles('tides')).toContain('Chapter 2');
  expect((await service.reprocess()).status).toBe(409);
  expect((await service.reprocess('?force=true')).status).toBe(200);
  expect([await service.titles('tides'), await health(service)]).toEqual([['Chapter 2'], 200]);
});

test('an unreadable file or folder is a problem, and what it gave stays published', async () => {
  const site = makeSite({ '1.xml': chapter(1), 'closed/2.xml': chapter(2) });
  const command = ['setpriv', '--bounding-set=-dac_override,-dac_read_search', process.execPath, CLI];
  const service = await site.serve([], { command });
  const setModes = (mode) => ['1.xml', 'closed'].map((name) => chmodSync(join(site.inbox, name), mode));
  setModes(0o000);
  await service.sync();
  expect(await service.problems()).toMatchObject([
    { file: 'closed', code: 'unreadable' },
    { file: '1.xml', code: 'unreadable' },
  ]);
  expect(await service.titles('tides')).toHaveLength(2);
  setModes(0o755);
  expect(await service.sync()).toMatchObject({ problems: 0, chapters: 2 });
});

test.each(['share', 'bind'])("one folder's %s that goes away unpublishes and replaces nothing", async (kind) => {
  const site = makeSite({ ...chapters([1, 2]), 'coasts/1.xml': chapter(1, { book: 'coasts', title: 'Shadowed' }) });
  const [folder, elsewhere] = [join(site.inbox, 'coasts'), join(site.root, 'elsewhere')];
  if (kind === 'share') mountDisk(elsewhere);
  writeFiles(elsewhere, chapters([1, 2, 3], { book: 'coasts' }));
  const mount = () => execFileSync('mount', ['--bind', elsewhere, folder]);
  const unmount = () => spawnSync('umount', ['--lazy', folder]);
  onTestFinished(unmount);
  mount();
  const service = await site.serve();

  unmount();
  site.remove('2.xml');
  await service.sync();
  expect(await service.problems()).toMatchObject([{ file: 'coasts', code: 'deletions-held' }]);
  expect(await service.titles('coasts')).toEqual(['Chapter 1', 'Chapter 2', 'Chapter 3']);
  expect(await service.titles('tides')).toEqual(['Chapter 1']);
  expect((await service.reprocess()).status).toBe(409);

  mount();
  for (const file of ['1.xml', '2.xml', '3.xml']) rmSync(join(folder, file));
  expect(await service.sync()).toMatchObject({ books: 1, problems: 0 });
});
