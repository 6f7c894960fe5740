import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT, VERSION } from '../../../src/base/package-root.js';
import { chapters } from '../../support/chapters.js';
import { tempFolder } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';
import { entryStylesheet } from '../../support/stylesheets.js';
import { buildLocally, codesOf, libraryOf, PASSWORD, remotely, startRedis, startWorker } from './support.js';

const from = (first, count) => chapters(Array.from({ length: count }, (_, index) => first + index));
const isSecret = (text) => text.includes(PASSWORD) || text.includes(encodeURIComponent(PASSWORD));

/** A run goes on for as long as the lookup file says, so that a test can catch a worker in the middle of one. */
const WAITING = {
  'xsl/toc.xsl': entryStylesheet(`<xsl:value-of select="metadata/title"/>
    <xsl:if test="some $n in 1 to doc('turns.xml')/turns/@for idiv 1 satisfies ($n - 1) * @sort lt 0">never</xsl:if>`),
  'xsl/turns.xml': '<turns for="2000000000"/>',
};

/** A worker fetches that lookup file in its first run. */
function isRunning({ temp }) {
  const files = readdirSync(temp, { recursive: true }).filter((name) => name.includes('cache/'));
  return files.some((name) => readFileSync(join(temp, name), 'utf8') === WAITING['xsl/turns.xml']);
}

test('with each of two workers killed in the middle of a job, the library is that of a local build', async () => {
  const site = makeSite({}, WAITING);
  const redis = await startRedis();
  const [first, second] = await Promise.all([startWorker(redis, [site]), startWorker(redis, [site])]);
  const service = await site.serve(['--stylesheet', 'xsl/toc.xsl', ...remotely(redis)]);
  site.drop(from(1, 8));
  await expect.poll(() => [first, second].every(isRunning)).toBe(true);
  writeFileSync(join(site.root, 'xsl/turns.xml'), '<turns for="1"/>');

  first.child.kill('SIGKILL');
  await expect.poll(() => codesOf(service)).toEqual(['worker-failed']);
  second.child.kill('SIGKILL');
  await expect.poll(() => codesOf(service)).toContain('no-worker');
  expect(await service.sync()).toMatchObject({ chapters: 8, errors: 0 });

  const third = await startWorker(redis, [site]);
  await expect.poll(() => codesOf(service)).not.toContain('no-worker');
  site.drop(from(9, 1));
  await service.sync();
  expect(third.done()).toContain('9.xml');
  expect(libraryOf(site)).toEqual((await buildLocally(site, '--stylesheet', 'xsl/toc.xsl')).files);
  await expect.poll(() => codesOf(service)).toEqual([]);
  // What the killed workers held in BullMQ is cleared too.
  await expect.poll(() => redis.call('KEYS', 'catchword:transforms-*:*-*-*')).toEqual([]);
});

test('a Redis that is flushed or restarted during the work loses nothing, and its password is shown nowhere', async () => {
  const site = makeSite();
  const redis = await startRedis();
  const worker = await startWorker(redis, [site]);
  const service = await site.serve([...remotely(redis), '--log-level', 'debug']);
  const shown = [];
  let count = 0;
  const interrupt = async (mishap, repair) => {
    const before = worker.done().length;
    site.drop(from(count + 1, 200));
    count += 200;
    await expect.poll(() => worker.done().length).toBeGreaterThan(before);
    await mishap();
    await expect.poll(() => codesOf(service)).toEqual(['redis-failed']);
    shown.push(await service.text('/problems'), await service.text('/status'), await service.text('/metrics'));
    expect(await service.sync()).toMatchObject({ chapters: count, errors: 0 });
    await repair?.();
    await expect.poll(() => codesOf(service)).toEqual([]);
  };
  await interrupt(() => redis.call('FLUSHALL'));
  await interrupt(redis.kill, redis.start);

  site.drop(from(++count, 1));
  await service.sync();
  expect(worker.done()).toContain(`${count}.xml`);
  expect(libraryOf(site)).toEqual((await buildLocally(site)).files);

  worker.child.kill('SIGTERM');
  const endings = await Promise.all([worker.ended, service.stop()]);
  expect(endings.map(({ status, stderr }) => [status, stderr])).toEqual([
    [0, ''],
    [0, ''],
  ]);
  expect(readdirSync(worker.temp)).toEqual([]);
  expect([...shown, ...endings.map(({ stdout }) => stdout)].filter(isSecret)).toEqual([]);
});

test('a worker goes on after it was paused past its time, and after its service was killed', async () => {
  const site = makeSite();
  const redis = await startRedis();
  const worker = await startWorker(redis, [site]);
  const service = await site.serve(remotely(redis));
  const dropMany = async (first) => {
    const before = worker.done().length;
    site.drop(from(first, 100));
    await expect.poll(() => worker.done().length).toBeGreaterThan(before);
  };
  await dropMany(1);
  worker.child.kill('SIGSTOP');
  expect(await service.sync()).toMatchObject({ chapters: 100, errors: 0 });
  worker.child.kill('SIGCONT');
  await expect.poll(() => worker.output.stdout.match(/taking jobs/g)).toHaveLength(2);
  await expect.poll(() => codesOf(service)).not.toContain('no-worker');

  await dropMany(101);
  await service.stop('SIGKILL');
  site.drop(from(201, 1));
  expect(await site.build(...remotely(redis))).toMatchObject({ chapters: 201, problems: [] });
  expect(worker.done()).toContain('201.xml');
  expect(libraryOf(site)).toEqual((await buildLocally(site)).files);
});

test('a build with no worker, a wrong password or no Redis does the work itself, and says why', async () => {
  const redis = await startRedis();
  const build = async (url) => {
    const summary = await makeSite(from(1, 2)).build('--redis', url, '--workers', '0');
    expect(summary).toMatchObject({ status: 0, chapters: 2 });
    expect(isSecret(JSON.stringify(summary))).toBe(false);
    return summary.problems.map(({ code, message }) => `${code}: ${message}`);
  };
  expect(await build(redis.url)).toEqual([expect.stringMatching(/^no-worker/)]);
  expect(await build(redis.url.replace('@', '2@'))).toEqual([expect.stringMatching(/^redis-failed.*WRONGPASS/)]);
  await redis.kill();
  expect(await build(redis.url)).toEqual([expect.stringMatching(/^redis-failed.*ECONNREFUSED/)]);
});

test('a worker of another release gets no job, and is named until it leaves', async () => {
  const other = tempFolder({ 'package.json': JSON.stringify({ type: 'module', version: `${VERSION}-next` }) });
  cpSync(join(PACKAGE_ROOT, 'dist'), join(other, 'dist'), { recursive: true });
  for (const name of ['node_modules', 'stylesheets']) symlinkSync(join(PACKAGE_ROOT, name), join(other, name));
  const site = makeSite(from(1, 3));
  const redis = await startRedis();
  const worker = await startWorker(redis, [site], { cli: join(other, 'dist/cli.js') });
  const service = await site.serve(remotely(redis));
  expect(await service.titles('tides')).toHaveLength(3);
  expect(await service.problems()).toMatchObject([
    { code: 'worker-release', message: expect.stringContaining('-next') },
  ]);
  expect(worker.done()).toEqual([]);
  worker.child.kill('SIGTERM');
  await expect.poll(() => codesOf(service)).toEqual(['no-worker']);
});
