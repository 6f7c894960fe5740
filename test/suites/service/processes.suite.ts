import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/** Each running process, with its parent. */
function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

const childrenOf = ({ child }) => processes().flatMap(({ pid, parent }) => (parent === child.pid ? pid : []));

test("two services and a build share a data folder, and each serves the others' commits", async () => {
  const site = makeSite(chapters([0]));
  const [one, two] = await Promise.all([site.serve(), site.serve()]);
  expect(await two.titles('tides')).toEqual(['Chapter 0']);
  await one.put('0.xml', chapter(0, { title: 'Revised' }));
  expect(await two.titles('tides')).toEqual(['Revised']);

  site.drop(chapters(range(30)));
  const puts = range(10).map((n) => [one, two][n % 2].put(`put${n}.xml`, chapter(30 + n)));
  await Promise.all([site.build(), one.reprocess(), ...puts]);
  await two.sync();
  const titles = range(40).map((sort) => `Chapter ${sort}`);
  expect([await one.titles('tides'), titlesIn(site.read('tides/source.xml'))]).toEqual([titles, titles]);
  expect(await one.problems()).toEqual([]);
});

test('a transform process that dies is replaced, and none outlives its parent', async () => {
  const site = makeSite();
  const service = await site.serve();
  for (const pid of childrenOf(service)) process.kill(pid, 'SIGKILL');
  expect((await service.put('1.xml', chapter(1))).status).toBe(201);

  const children = childrenOf(service);
  expect(children.length).toBeGreaterThan(0);
  await service.stop('SIGKILL');
  await expect.poll(() => processes().filter(({ pid }) => children.includes(pid))).toEqual([]);
});

test('SIGTERM in the middle of a burst leaves the parent in step, and the next start does the rest', async () => {
  const site = makeSite();
  const service = await site.serve();
  site.drop(chapters(range(300)));
  await expect.poll(async () => (await service.json('/status')).chapters).toBeGreaterThan(0);
  expect(await service.stop()).toMatchObject({ status: 0, stderr: '' });
  const listed = titlesIn(site.read('tides/source.xml')).length;
  expect(Object.keys(site.files())).toHaveLength(listed + 1);
  expect(await site.build()).toMatchObject({ chapters: 300, published: 300 - listed });
});
