import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { chapter, chapters } from '../../support/chapters.js';
import { readFiles, writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';

test('after a power cut, documents that never reached the disk are made again', async () => {
  const site = makeSite(chapters([1, 2, 3]));
  const service = await site.serve();
  site.drop({ '3.xml': '<broken' });
  await service.sync();
  const whole = site.files();
  await service.stop('SIGKILL');
  writeFiles(site.library, { 'tides/1.xml': '', 'tides/3.xml': '\0'.repeat(whole['tides/3.xml'].length) });
  writeFiles(site.library, { 'tides/.catchword-0123456789ab': 'half' });
  rmSync(join(site.library, 'tides/2.xml'));
  await site.build();
  expect(site.files()).toEqual(whole);
  expect(
    Object.keys(readFiles(site.data)).filter(
      (path) => !/^(library\/|last-good\/|catalog\.db|search\.db|token)/.test(path),
    ),
  ).toEqual([]);
});

test('a library that cannot be written is a problem, loses nothing, and recovers', async () => {
  const site = makeSite();
  const service = await site.serve();
  writeFileSync(join(site.library, 'tides'), 'a file in the way of the folder');
  site.drop(chapters([1]));
  await service.sync();
  expect(await service.problems()).toContainEqual(
    expect.objectContaining({ file: '/tides/1.xml', code: 'write-failed' }),
  );
  expect((await service.fetch('/healthz')).status).toBe(503);
  expect(await service.text('/documents/tides/1.xml')).toContain('Chapter 1');
  expect((await service.put('2.xml', chapter(2))).status).toBe(503);

  rmSync(join(site.library, 'tides'));
  await expect.poll(() => service.problems()).toEqual([]);
  expect(Object.keys(site.files())).toEqual(['tides/1.xml', 'tides/2.xml', 'tides/source.xml']);
});

test('a corrupt catalog is moved aside and rebuilt', async () => {
  const site = makeSite(chapters([1, 2]));
  await site.build();
  const before = site.files();
  writeFileSync(join(site.data, 'catalog.db'), 'not a database, though long enough to have a header'.repeat(50));
  expect(await site.build()).toMatchObject({ status: 0, chapters: 2, problems: [{ code: 'broken-catalog' }] });
  expect(site.files()).toEqual(before);
});

test('a catalog that is deleted under a running service is rebuilt', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  for (const name of readdirSync(site.data)) if (name.startsWith('catalog.db')) rmSync(join(site.data, name));
  site.drop(chapters([2]));
  await service.sync();
  await service.stop();
  expect(await site.build()).toMatchObject({ chapters: 2, published: 0, problems: [] });
});

test('a catalog from a newer release is refused untouched', async () => {
  const site = makeSite(chapters([1]));
  const path = join(site.data, 'catalog.db');
  mkdirSync(site.data);
  new Database(path).exec('CREATE TABLE later (x); PRAGMA user_version = 999').close();
  const before = readFileSync(path);
  const { status, stderr } = await catchword(['build'], { cwd: site.root });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^catchword: .* newer release .*\n$/)]);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('no URI or link reads or writes outside its folder, and no chapter replaces a parent', async () => {
  const site = makeSite(
    {
      'up.xml': chapter(1, { uri: '/../../escaped.xml' }),
      'book.xml': chapter(2, { book: '../../escaped', uri: '/a.xml' }),
      'parent.xml': chapter(3, { uri: '/tides/SOURCE.xml' }),
      'tides/source.xml': chapter(4, { uri: '/tides/source.xml' }),
      'through.xml': chapter(5, { book: 'five', uri: '/linked/five.xml' }),
    },
    { 'outside/secret.xml': chapter(6), 'outside/secret.txt': 'secret' },
  );
  const outside = join(site.root, 'outside');
  for (const name of ['secret.xml', 'secret.txt']) symlinkSync(join(outside, name), join(site.inbox, name));
  symlinkSync(outside, join(site.inbox, 'folder'));
  mkdirSync(site.library, { recursive: true });
  symlinkSync(outside, join(site.library, 'linked'));
  const service = await site.serve();
  const refused = (await service.problems()).filter(({ severity }) => severity === 'error').map(({ file }) => file);
  const files = [
    '/linked/five.xml',
    'book.xml',
    'folder',
    'parent.xml',
    'secret.txt',
    'secret.xml',
    'tides/source.xml',
    'up.xml',
  ];
  expect(refused.sort()).toEqual(files);
  expect(readdirSync(outside)).toEqual(['secret.txt', 'secret.xml']);
  expect(readdirSync(site.root).sort()).toEqual(['data', 'inbox', 'outside']);
  for (const path of ['linked/secret.txt', '..%2Fcatalog.db', '..%2Ftoken', 'a%00b', '%2Fetc%2Fhostname']) {
    expect((await service.fetch(`/documents/${path}`)).status).toBe(404);
  }
  expect((await service.put('folder/new.xml', chapter(7))).status).toBe(409);
});

test('a data folder that is deleted under a running service is made again', async () => {
  const site = makeSite(chapters([1]));
  const service = await site.serve();
  renameSync(site.data, join(site.root, 'lost'));
  expect(await service.sync()).toMatchObject({ chapters: 1, problems: 0 });
  expect((await service.put('2.xml', chapter(2))).status).toBe(201);
  expect(Object.keys(site.files())).toEqual(['tides/1.xml', 'tides/2.xml', 'tides/source.xml']);
  expect(readdirSync(join(site.data, 'processes'))).toHaveLength(1);
});

test('a URI cannot be both a document and a folder, and the drop that asks for that fails alone', async () => {
  const site = makeSite({ 'own.xml': chapter(1, { uri: '/tides' }), 'part.xml': chapter(2, { uri: '/tides/part' }) });
  const service = await site.serve();
  site.drop({ 'inner.xml': chapter(3, { uri: '/tides/part/3.xml' }) });
  await service.sync();
  expect(await service.problems()).toMatchObject([
    { file: 'inner.xml', code: 'output-clash', message: expect.stringContaining('part.xml has') },
    { file: 'own.xml', code: 'output-clash' },
  ]);
  expect((await service.fetch('/healthz')).status).toBe(200);
  expect((await service.put('tides', 'an asset')).status).toBe(422);

  site.drop({ 'part.xml': chapter(2) });
  await expect.poll(() => service.titles('tides')).toEqual(['Chapter 2', 'Chapter 3']);
  expect(await service.sync()).toMatchObject({ problems: 1 });
  expect(Object.keys(site.files())).toEqual(['tides/2.xml', 'tides/part/3.xml', 'tides/source.xml']);
});

test("a file and a folder of the inbox can take each other's place", async () => {
  const site = makeSite({ ...chapters([1]), art: 'a file' });
  await site.build();
  for (const next of ['art/cover.png', 'art']) {
    site.remove('art');
    site.drop({ [next]: next });
    expect(await site.build()).toMatchObject({ status: 0, problems: [] });
    expect(site.read(next)).toBe(next);
  }
});
