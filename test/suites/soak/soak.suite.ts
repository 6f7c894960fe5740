// KILLS and SEED set the length and the course of a run: KILLS=200 npm run test:soak
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readFiles } from '../../support/folders.js';
import { makeSite, startService } from '../../support/site.js';
import { READ_MODIFY_WRITE } from '../../support/stylesheets.js';
import { checkAnswers } from './check-answers.js';
import { BOOKS, mischief } from './mischief.js';
import { ANCHORS, BAD_BYTES, mishaps } from './mishaps.js';

const KILLS = Number(process.env.KILLS ?? 20);
const SEED = Number(process.env.SEED ?? 1);
const ISBN = '<isbn>978-0</isbn>\n  ';
/** Longer than a lease. */
const PAUSE_MS = 3500;
const ACTS_A_MISHAP = 40;

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

test(`two services converge after ${KILLS} kills`, { timeout: 120_000 + KILLS * 30_000 }, async () => {
  const site = makeSite(ANCHORS, {
    'xsl/own.xsl': READ_MODIFY_WRITE.replace(/ saw="[^"]*"/, ''),
    'catchword.json': JSON.stringify({ rules: [{ match: 'own/*', stylesheet: 'xsl/own.xsl' }] }),
  });
  await site.build();
  site.edit('a/source.xml', (text) => text.replace('<toc>', `${ISBN}<toc>`));
  const lastGood = site.read('a/999.xml');
  site.drop({ 'bad0/spoilt.xml': BAD_BYTES });
  await site.build();
  const start = () => startService(['--settle', '50ms', '--sweep', '2s'], { cwd: site.root });
  const services = await Promise.all([start(), start()]);
  const counts = { kills: 0, pauses: 0, acts: 0, mishaps: 0, answers: 0 };
  const began = Date.now();
  let running = true;

  async function kill(which, below) {
    while (running && counts.kills < KILLS) {
      await setTimeout(300 + below(1500));
      if (below(12) === 0) {
        services[which].child.kill('SIGSTOP');
        await setTimeout(PAUSE_MS);
        services[which].child.kill('SIGCONT');
        counts.pauses++;
        continue;
      }
      if (counts.kills === KILLS) return;
      counts.kills++;
      const { signal, stdout, stderr } = await services[which].stop('SIGKILL');
      expect([signal, stderr, /.*"err":.*/.exec(stdout)?.[0]]).toEqual(['SIGKILL', '', undefined]);
      services[which] = await start();
    }
  }
  async function act(below) {
    const next = mischief(site, below);
    const accidents = Object.values(mishaps(site, below));
    const requests = [];
    const awaitRequests = async () =>
      expect(await Promise.all(requests.splice(0)), 'each PUT that was answered is on disk').not.toContain(false);
    while (running) {
      if (below(ACTS_A_MISHAP) === 0) {
        await awaitRequests();
        await accidents[counts.mishaps++ % accidents.length]();
      }
      const { name, done, wait } = next(services[below(2)]);
      await wait;
      counts.acts += Number(name !== 'nothing');
      if (done) requests.push(done);
      await setTimeout(below(80));
    }
    await awaitRequests();
  }
  async function read(below) {
    for (const books = [...BOOKS, 'manual']; running; await setTimeout(30)) {
      const checked = await checkAnswers(site, services[below(2)], books[below(books.length)]);
      counts.answers += checked;
    }
  }
  const stop = () => {
    running = false;
  };
  const killBoth = (below) => Promise.all([kill(0, below), kill(1, seeded(below(1e9) + 1))]);
  await Promise.all([killBoth, act, read].map((part, index) => part(seeded(SEED * 1000 + index)).finally(stop)));

  const [service] = services;
  for (const one of [...services, ...services]) await one.sync();
  const converged = site.files();
  expect(converged['a/999.xml']).toBe(lastGood);
  expect(converged['a/source.xml']).toContain('/a/999.xml');
  expect((await service.reprocess()).status).toBe(200);
  expect(site.files()).toEqual(converged);

  // A new catalog cannot know who arrived first, nor any last good version.
  const clashes = async () =>
    (await service.problems()).filter(({ code, severity }) => code === 'displaced' || severity === 'error');
  for (const file of new Set((await clashes()).map(({ file }) => file.replace(/(?<=\.zip)\.d\/.*/, ''))))
    site.remove(file);
  await service.sync();
  expect(await clashes()).toEqual([]);
  const { chapters } = await service.json('/status');
  for (const one of services) expect(await one.stop()).toMatchObject({ status: 0, stderr: '' });
  const leftovers = Object.keys(readFiles(site.root)).filter((path) =>
    /\.catchword-|^data\/(staging|processes)/.test(path),
  );
  expect(leftovers).toEqual([]);

  const soaked = site.files();
  renameSync(site.data, join(site.root, 'soaked'));
  await site.build();
  const fresh = site.files();
  expect(soaked).toEqual({ ...fresh, 'a/source.xml': fresh['a/source.xml'].replace('<toc>', `${ISBN}<toc>`) });
  console.log({ seed: SEED, ...counts, chapters, seconds: Math.round((Date.now() - began) / 1000) });
});
