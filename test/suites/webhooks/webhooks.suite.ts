import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { chaptersInTocs, makeMirror } from '../../support/changes.js';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite, startService } from '../../support/site.js';

const env = { CATCHWORD_WEBHOOK_SECRET: `whsec_${randomBytes(32).toString('base64')}` };
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

/** `posts` has each change that it answered with a 204, repeats included. */
async function startReceiver() {
  const receiver = { posts: [], status: 204, delayMs: 0, tries: 0, onPost: () => {} };
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const { type, timestamp, data } = new Webhook(env.CATCHWORD_WEBHOOK_SECRET).verify(body, request.headers);
    expect([type, timestamp, request.headers['webhook-id']]).toEqual([`chapter.${data.type}`, data.time, `${data.id}`]);
    receiver.tries++;
    if (receiver.status === 204) receiver.posts.push(data);
    const { status } = receiver;
    receiver.onPost();
    await setTimeout(receiver.delayMs);
    response.writeHead(status, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  const flags = ['--settle', '0', '--webhook', `http://127.0.0.1:${port}/hook?key=hush`];
  return Object.assign(receiver, { flags, stop, start: () => once(server.listen(port, '127.0.0.1'), 'listening') });
}

const logOf = async (service) => (await service.json('/changes')).changes;
const withoutRepeats = (posts) => posts.filter(({ id }, index) => id !== posts[index - 1]?.id);

test('through kills of the service and of itself, a receiver gets every change in order', async () => {
  const receiver = await startReceiver();
  receiver.delayMs = 10;
  const site = makeSite({ 'stays.txt': '' });
  const start = () => startService(receiver.flags, { cwd: site.root, env });
  let service = await start();
  for (const round of range(0, 6)) {
    site.drop(chapters(range(round * 10, 15), { body: `Round ${round}` }));
    if (round > 0) site.remove(`${round}.xml`);
    // Each is struck while a post is in hand.
    const due = receiver.posts.length + 4;
    await new Promise((struck) => {
      receiver.onPost = () =>
        receiver.posts.length === due && struck(round % 2 ? receiver.stop() : service.child.kill('SIGKILL'));
    });
    if (round % 2) await setTimeout(300).then(receiver.start);
    else service = await service.ended.then(start);
  }
  await service.sync();
  const log = await logOf(service);
  await expect.poll(() => withoutRepeats(receiver.posts)).toEqual(log);
  expect(receiver.posts.length).toBeGreaterThan(log.length);
  const mirror = makeMirror();
  log.forEach(mirror.apply);
  expect(mirror.chapters()).toEqual(await chaptersInTocs(service));
});

test('two services send each change once, and both report a receiver that refuses until it answers', async () => {
  const receiver = await startReceiver();
  const site = makeSite(chapters([0]));
  await site.build();
  const services = await Promise.all([1, 2].map(() => site.serve(receiver.flags, { env })));
  receiver.status = 302;
  const began = Date.now();
  for (const sort of range(1, 30)) expect((await services[sort % 2].put(`${sort}.xml`, chapter(sort))).ok).toBe(true);
  for (const service of services) {
    await expect.poll(service.problems).toMatchObject([{ code: 'webhook-failed', message: /status 302/ }]);
    expect(await service.text('/problems')).not.toContain('hush');
  }
  // Waits of at least 0.8, 1.6, 3.2 s and so on allow no more tries than this.
  expect(receiver.tries).toBeLessThanOrEqual(Math.log2((Date.now() - began) / 800 + 1) + 1);

  receiver.status = 204;
  for (const service of services) await expect.poll(service.problems, { timeout: 90_000 }).toEqual([]);
  await expect.poll(() => receiver.posts).toEqual((await logOf(services[0])).slice(1));
});

test('a receiver gets what a build did meanwhile, and everything after a lost catalog', async () => {
  const receiver = await startReceiver();
  const site = makeSite(chapters([1]));
  const first = await site.serve(receiver.flags, { env });
  await expect.poll(() => receiver.posts).toHaveLength(1);
  expect(await first.stop()).toMatchObject({ status: 0, stderr: '' });
  site.drop(chapters([2]));
  await site.build();
  await site.serve(receiver.flags, { env });
  const uris = () => withoutRepeats(receiver.posts).map(({ uri }) => uri);
  await expect.poll(uris).toEqual(['/tides/1.xml', '/tides/2.xml']);

  for (const ending of ['-wal', '-shm', '']) rmSync(join(site.data, `catalog.db${ending}`));
  await expect.poll(() => uris().slice(2).sort()).toEqual(['/tides/1.xml', '/tides/2.xml']);
});

test.for(['', 'not base64!'])('the secret "%s" stops the start', async (secret) => {
  const args = ['serve', '--port', '0', ...(await startReceiver()).flags];
  const ended = await catchword(args, { cwd: makeSite().root, env: { CATCHWORD_WEBHOOK_SECRET: secret } });
  expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining('CATCHWORD_WEBHOOK_SECRET') });
});
