// The test plays a faulty worker, to see what the service gives it and takes from it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Queue, Worker } from 'bullmq';
import { expect, onTestFinished, test } from 'vitest';
import { hashOf } from '../../../src/base/hash.js';
import { RedisAddress } from '../../../src/remote/redis/address.js';
import { KEY_PREFIX, queueName } from '../../../src/remote/redis/keys.js';
import { RedisSession } from '../../../src/remote/redis/session.js';
import { identifyRelease } from '../../../src/remote/release.js';
import { JobEndedError, ServiceCalls } from '../../../src/remote/worker/service-calls.js';
import { chapter, chapters } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { buildLocally, codesOf, libraryOf, remotely, startRedis } from './support.js';

async function playWorker(redis) {
  const release = identifyRelease();
  const session = new RedisSession(new RedisAddress(redis.url), 'worker', { name: 'test', release, slots: 1 });
  await session.open();
  const options = { connection: session.redis, prefix: KEY_PREFIX };
  const [taker, queue] = [new Worker(queueName(release), null, options), new Queue(queueName(release), options)];
  onTestFinished(() => Promise.all([taker.close(true), queue.close()]).then(() => session.leave()));
  const callsFor = ({ id, data }) => {
    const calls = new ServiceCalls(session, data.service, id);
    session.on('mail', (mail) => mail.job === id && calls.receive(mail));
    return calls;
  };
  const claim = async () => {
    await expect.poll(() => queue.getWaitingCount()).toBeGreaterThan(0);
    const job = await taker.getNextJob('token', { block: false });
    const calls = callsFor(job);
    return { job, calls, task: (await calls.call({ type: 'claim' })).data };
  };
  return { queue, claim, callsFor };
}

/** Sends a result that publishes a few bytes, with `change` made to it. The service then ends the job. */
async function finish({ calls, task }, change = () => {}) {
  const bytes = Buffer.from('<from-the-worker/>');
  const outputs = [{ path: task.job.file, hash: hashOf(bytes) }];
  const record = { outputs, contributions: [], warnings: [], fragments: [], verbatim: false };
  const success = { digest: task.drop, record, locations: [{ staged: '../secret.xml' }] };
  const result = { hash: task.drop, stamp: 'made up', root: 'document', messages: [], dependencies: [], success };
  change(record, result);
  await expect(calls.call({ type: 'done', result, sizes: [bytes.length] }, bytes)).rejects.toThrow(JobEndedError);
}

test('a result with a wrong path, hash or dependency is refused, and its drop is transformed locally', async () => {
  const changes = [
    ({ outputs }) => Object.assign(outputs[0], { path: '../outside.xml' }),
    ({ outputs }) => Object.assign(outputs[0], { path: 'tides/source.xml' }),
    ({ outputs }) => Object.assign(outputs[0], { hash: hashOf('other bytes') }),
    ({ contributions }) => contributions.push({ book: '../outside', entries: [], metadata: {} }),
    (record) => Object.assign(record, { contributions: undefined }),
    (_, result) => Object.assign(result, { hash: hashOf('another drop') }),
    (_, result) => Object.assign(result, { success: undefined }),
    (_, result) => result.dependencies.push({ stage: 'run', target: 'unread.xml', signature: '', stamp: '' }),
  ];
  const site = makeSite(chapters([...changes.keys()]));
  const redis = await startRedis();
  const worker = await playWorker(redis);
  const built = site.build(...remotely(redis));
  // Two jobs for its one slot, however many drops wait.
  await expect.poll(() => worker.queue.getWaitingCount()).toBe(2);
  for (const change of changes) {
    expect(await worker.queue.getWaitingCount()).toBeLessThanOrEqual(2);
    await finish(await worker.claim(), change);
  }
  expect((await built).stderr).toMatch(/worker-failed.*its result was refused/);
  expect(libraryOf(site)).toEqual((await buildLocally(site)).files);
  expect(existsSync(join(site.data, 'outside.xml'))).toBe(false);
});

test('a worker reads no more than a child may, and a job that is done twice counts once', async () => {
  const site = makeSite({ '.private/notes.xml': '<notes/>', 'note.txt': 'noted' }, { 'secret.xml': '<secret/>' });
  const secret = join(site.root, 'secret.xml');
  const redis = await startRedis();
  const [worker, other] = [await playWorker(redis), await playWorker(redis)];
  const service = await site.serve(remotely(redis));
  site.drop({ '1.xml': chapter(1) });
  const first = await worker.claim();
  await expect(other.callsFor(first.job).call({ type: 'claim' })).rejects.toThrow(JobEndedError);
  await finish(first);
  await finish({ ...first, calls: other.callsFor(first.job) }, ({ outputs }) =>
    Object.assign(outputs[0], { path: '2.xml' }),
  );
  await service.sync();
  expect(site.files()).toEqual({ '1.xml': '<from-the-worker/>', 'note.txt': 'noted' });
  expect(existsSync(secret)).toBe(true);

  site.drop({ '1.xml': chapter(2) });
  const { calls } = await worker.claim();
  const read = async (read) => {
    const { file, value, problem } = (await calls.call({ type: 'read', read })).data;
    return problem?.code ?? value ?? (file && `${(await calls.call({ type: 'fetch', hash: file })).bytes}`);
  };
  const program = 'catchword:native.xsl';
  expect(await read({ call: 'fromInbox', stage: 'run', path: 'note.txt' })).toBe('noted');
  expect(await read({ call: 'fromInbox', stage: 'run', path: '../secret.xml' })).toBe('outside-inbox');
  expect(await read({ call: 'fromInbox', stage: 'run', path: '.private/notes.xml' })).toBeUndefined();
  expect(await read({ call: 'library', path: '../token' })).toBe('forbidden-read');
  expect(await read({ call: 'readLookup', path: secret, program })).toBe('forbidden-read');
  expect(await read({ call: 'listLookup', path: site.root, program })).toBe('forbidden-read');
  expect(await read({ call: 'list', area: 'lookup', path: site.root })).toBe('outside-inbox');
  expect(await read({ call: 'open', stage: 'run', target: secret })).toBeUndefined();
  expect((await calls.call({ type: 'fetch', hash: hashOf('<secret/>') })).bytes).toHaveLength(0);
  await expect(read({ call: 'inInbox', path: '.private/notes.xml' })).rejects.toThrow(JobEndedError);
  await service.sync();
  expect(await service.titles('tides')).toEqual(['Chapter 2']);
  expect(await codesOf(service)).toEqual([]);
});
