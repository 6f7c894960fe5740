import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { docbook, includes } from '../formats/drops.js';
import { doi, inIssue, paper, related } from '../journals/articles.js';
import { chaptersInTocs, makeMirror } from '../support/changes.js';
import { chapter, chapters } from '../support/chapters.js';
import { makeSite } from '../support/site.js';

test('/changes tells what became of each chapter, and an old address says where it went', async () => {
  const site = makeSite({ ...chapters([1, 2]), 'guide/a.xml': docbook('chapter', 'A') });
  const service = await site.serve();
  const mirror = makeMirror();
  const heard = async (act) => {
    act();
    await service.sync();
    return (await mirror.follow(service)).map(({ type, from, uri }) => [type, from, uri].filter(Boolean).join(' '));
  };
  const movedTo = async (path) => (await service.json(path)).movedTo;
  const first = await mirror.follow(service);
  expect(first.map(({ type }) => type)).toEqual(['added', 'added', 'added']);

  expect(await heard(() => site.rename('2.xml', 'two.xml'))).toEqual([]);
  expect(await heard(() => site.drop({ '1.xml': chapter(1, { body: 'New' }) }))).toEqual(['updated /tides/1.xml']);
  expect(await heard(() => site.drop({ 'two.xml': chapter(2, { name: 'b.xml' }) }))).toEqual([
    'moved /tides/2.xml /tides/b.xml',
  ]);
  await heard(() => site.drop({ 'two.xml': chapter(2, { book: 'moon' }) }));
  expect([await movedTo('/documents/tides/2.xml'), await movedTo('/books/tides/toc')]).toEqual([
    '/moon/2.xml',
    undefined,
  ]);
  expect((await service.fetch('/read/tides/2.xml')).url).toBe(`${service.url}/read/moon/2.xml`);
  expect((await service.json('/changes?book=tides')).changes.at(-1)).toMatchObject({ book: 'moon', fromBook: 'tides' });
  expect(await heard(() => site.remove('two.xml'))).toEqual(['removed /moon/2.xml']);
  expect(await movedTo('/documents/tides/2.xml')).toBeUndefined();

  expect(await heard(() => site.rename('guide', 'manual'))).toEqual(['moved /guide/a.xml /manual/a.xml']);
  expect([await movedTo('/books/guide/toc'), await movedTo('/documents/guide/source.xml')]).toEqual([
    'manual',
    '/manual/source.xml',
  ]);
  await heard(() => copyFileSync(join(site.inbox, 'manual/a.xml'), join(site.inbox, 'manual/b.xml')));
  expect(await heard(() => site.remove('manual/a.xml'))).toEqual(['removed /manual/a.xml']);
  expect(await movedTo('/documents/guide/a.xml')).toBe('/manual/b.xml');
  expect(await heard(() => site.drop({ 'manual/short.xml': docbook('book', 'Short', includes('b.xml')) }))).toEqual([
    'moved /manual/b.xml /manual/b.xml',
  ]);

  await heard(() => site.drop({ 'j/early.xml': paper('j', 'Silt', doi('a')) }));
  expect(await heard(() => site.drop({ 'j/final.xml': paper('j', 'Silt', doi('a') + inIssue(1, 1, 1)) }))).toEqual([
    'moved /j/early.xml /j/final.xml',
  ]);
  const notice = paper('j', 'Notice', inIssue(2, 1) + related('retracted-article', 'a'), 'article-type="retraction"');
  expect(await heard(() => site.drop({ 'j/n.xml': notice }))).toEqual(['updated /j/final.xml', 'added /j/n.xml']);
  expect(mirror.chapters()).toEqual(await chaptersInTocs(service));

  await expectCursors(service, first);
  await expectResumedEvents(service, first);
});

async function expectCursors(service, first) {
  const page = await service.json('/changes?limit=2');
  expect(page).toEqual({ changes: first.slice(0, 2), next: first[1].id });
  expect((await service.json(`/changes?after=${page.next}&limit=1`)).changes).toEqual([first[2]]);
  const { changes, next } = await service.json('/changes?since=2001-01-01');
  expect((await service.json(`/changes?since=${changes.at(-1).time}`)).changes).toEqual(changes.slice(-2));
  expect(await service.json('/changes?since=2999-01-01T00:00+02:00')).toEqual({ changes: [], next });
  for (const after of [1, next + 1])
    expect(await service.json(`/changes?after=${after}`)).toMatchObject({ status: 410, next });
  expect((await service.fetch('/changes?since=yesterday')).status).toBe(400);
}

async function expectResumedEvents(service, first) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const open = (id) => service.fetch('/events', { headers: { 'last-event-id': id }, signal: controller.signal });
  expect((await open(1)).status).toBe(410);
  const pieces = [];
  const sink = new WritableStream({ write: (piece) => void pieces.push(piece) });
  (await open(first[0].id)).body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(sink)
    .catch(() => {});
  await service.put('9.xml', chapter(9));
  const { changes } = await service.json(`/changes?after=${first[0].id}`);
  const heard = () =>
    [...pieces.join('').matchAll(/event: change\nid: (.*)\ndata: (.*)\n\n/g)].map((match) => match.slice(1));
  await expect.poll(heard).toEqual(changes.map((change) => [String(change.id), JSON.stringify(change)]));
}
