import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

const about = (word, more = {}) => chapter(1, { body: `<p>${word}</p>`, ...more });
const finding = (service, q) =>
  expect.poll(async () => (await service.json(`/search?q=${q}`)).hits?.map(({ uri }) => uri));
const indexOf = (service) => expect.poll(async () => (await service.json('/status')).search);

test('build makes no index; serve fills it unasked, and tells how far it is', async () => {
  const site = makeSite(chapters([1, 2, 3]));
  await site.build();
  expect(existsSync(join(site.data, 'search.db'))).toBe(false);
  await indexOf(await site.serve()).toEqual({ ready: true, indexed: 3, pending: 0 });
});

test('edits, moves and deletes reach the index', async () => {
  const site = makeSite({ 'a.xml': about('gull'), 'b.xml': chapter(2) });
  const service = await site.serve();
  await finding(service, 'gull').toEqual(['/tides/1.xml']);

  await service.put('a.xml', about('tern'));
  await finding(service, 'tern').toEqual(['/tides/1.xml']);
  await finding(service, 'gull').toEqual([]);

  await service.put('a.xml', about('tern', { book: 'birds' }));
  await finding(service, 'tern').toEqual(['/birds/1.xml']);

  site.remove('a.xml');
  await service.sync();
  await finding(service, 'tern').toEqual([]);
  await indexOf(service).toEqual({ ready: true, indexed: 1, pending: 0 });
});

test('what changed while the service was down is caught up with', async () => {
  const site = makeSite({ 'a.xml': about('gull') });
  const first = await site.serve();
  await finding(first, 'gull').toHaveLength(1);
  await first.stop();
  site.drop({ 'a.xml': about('tern') });
  await site.build();

  const second = await site.serve();
  await finding(second, 'tern').toHaveLength(1);
  await finding(second, 'gull').toEqual([]);
});

test('an index that is deleted or damaged is made again', async () => {
  const site = makeSite({ 'a.xml': about('gull') });
  const service = await site.serve();
  for (const spoil of [rmSync, (path) => writeFileSync(path, 'not a database '.repeat(500))]) {
    await indexOf(service).toMatchObject({ ready: true });
    spoil(join(site.data, 'search.db'));
    await finding(service, 'gull').toEqual(['/tides/1.xml']);
  }
  expect(await service.problems()).toEqual([]);
});

test('two services keep one index', async () => {
  const site = makeSite(chapters([2, 3, 4]));
  const services = await Promise.all([site.serve(), site.serve()]);
  await services[0].put('a.xml', about('gull'));
  await services[1].put('a.xml', about('tern'));
  for (const service of services) {
    await finding(service, 'tern').toEqual(['/tides/1.xml']);
    await indexOf(service).toEqual({ ready: true, indexed: 4, pending: 0 });
  }
});
