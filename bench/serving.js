// The measures of a running `catchword serve`.
import { spawn } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chapter, writeBook } from './generate.js';
import { build, freePort, median, memoryOf, percentile, timed, watchMemory, withService } from './run.js';

const agent = new Agent({ keepAlive: true });
const ms = (value) => `${value.toFixed(1)} ms`;

/** `fetch` would add a millisecond of its own. */
function read(url) {
  return new Promise((resolve, reject) => {
    get(url, { agent }, (response) => resolve(response.toArray().then(Buffer.concat))).on('error', reject);
  });
}

async function built({ folder }, inbox) {
  const data = folder();
  await build(inbox, data);
  return [inbox, data];
}

export async function drop(bench) {
  const { folder, inboxOf, report, upsertPeer } = bench;
  const [inbox, outside] = [folder(), folder()];
  const sizes = { small: 100, large: 10_000 };
  for (const [book, size] of Object.entries(sizes)) writeBook(inbox, book, size);
  const times = { small: [], large: [] };
  await withService(...(await built(bench, inbox)), async ({ url }) => {
    for (let round = 1; round <= 120; round++) {
      for (const [book, size] of Object.entries(sizes)) {
        writeFileSync(join(outside, 'next'), chapter(book, size + round));
        await setTimeout(40);
        const began = performance.now();
        renameSync(join(outside, 'next'), join(inbox, book, `c${size + round}.xml`));
        while (JSON.parse(await read(`${url}/books/${book}/toc?limit=1`)).total < size + round);
        if (round > 20) times[book].push(performance.now() - began);
      }
    }
  });
  const [small, large] = [median(times.small), median(times.large)];
  const peer = upsertPeer && JSON.parse((await timed([...upsertPeer, inboxOf(1, 10_000), folder()])).output).lastDropMs;
  const against = `${(large / small).toFixed(2)}x a book of 100 (${ms(small)})`;
  report(
    'one drop into a book of 10,000, median',
    ms(large),
    peer ? `${against}; ${(large / peer).toFixed(2)}x the peer (${ms(peer)})` : against,
  );
}

export async function toc(bench) {
  const { folder, inboxOf, report, runs, nginx, wrk } = bench;
  const rateOf = async (url) =>
    Number(/Requests\/sec:\s*([\d.]+)/.exec((await timed([wrk, '-t1', '-c32', '-d5s', url])).output)[1]);
  await withService(...(await built(bench, inboxOf(100, 100))), async ({ url, json }) => {
    const target = `${url}/books/b1/toc`;
    const bytes = await read(target);
    if (wrk) {
      const peer = nginx && (await startNginx(nginx, folder(), bytes));
      const rates = { own: [], peer: [] };
      for (let run = 0; run < runs; run++) {
        rates.own.push(await rateOf(target));
        if (peer) rates.peer.push(await rateOf(peer.url));
      }
      peer?.child.kill();
      const against = peer
        ? `${(median(rates.own) / median(rates.peer)).toFixed(2)}x nginx (${Math.round(median(rates.peer))}/s)`
        : '';
      report(
        `GET a TOC of 100 chapters (${Math.round(bytes.length / 1000)} KB)`,
        `${Math.round(median(rates.own))}/s`,
        against,
      );
    }

    const times = [];
    let rebuilding = true;
    const rebuilt = json('/reprocess', 'POST').finally(() => {
      rebuilding = false;
    });
    // At a steady rate, so that a stall counts for every request that it delays.
    for (; rebuilding; await setTimeout(5)) {
      const began = performance.now();
      times.push(read(target).then(() => performance.now() - began));
    }
    const taken = await Promise.all(times);
    const against = `median ${ms(median(taken))}; the reprocess took ${(await rebuilt).seconds.toFixed(1)} s`;
    report('the same during a reprocess of 10,000, p99', ms(percentile(taken, 0.99)), against);
  });
}

export async function assemble(bench) {
  await withService(...(await built(bench, bench.inboxOf(1, 10_000))), async ({ url, pid }) => {
    const [before, peak, began] = [memoryOf(pid), watchMemory(pid, 20), performance.now()];
    let bytes = 0;
    for await (const piece of (await fetch(`${url}/books/b1`, { headers: { 'accept-encoding': 'identity' } })).body)
      bytes += piece.length;
    const took = `in ${((performance.now() - began) / 1000).toFixed(1)} s`;
    bench.report(`assembling a book of ${Math.round(bytes / 1e6)} MB`, `${Math.round(peak() - before)} MB more`, took);
  });
}

/** Corrects the same 1,000 chapters a hundred times over. */
export async function memory({ folder, report }) {
  const [inbox, outside] = [folder(), folder()];
  for (let book = 0; book < 10; book++) mkdirSync(join(inbox, `b${book}`));
  await withService(inbox, folder(), async ({ json, pid }) => {
    const samples = [];
    for (let round = 1; round <= 100; round++) {
      for (let number = 0; number < 1000; number++) {
        const book = `b${number % 10}`;
        writeFileSync(join(outside, 'next'), chapter(book, number, { bytes: 2000, seed: round }));
        renameSync(join(outside, 'next'), join(inbox, book, `c${number}.xml`));
      }
      await json('/sync', 'POST');
      samples.push(memoryOf(pid));
    }
    const fifths = [0, 20, 40, 60, 80].map((from) => Math.round(median(samples.slice(from, from + 20))));
    report(
      'memory over 100,000 successive drops, all processes',
      `${fifths.join(', ')} MB`,
      'the median of each 20,000',
    );
  });
}

async function startNginx(command, folder, bytes) {
  const port = await freePort();
  writeFileSync(join(folder, 'toc.json'), bytes);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
     http { access_log off; sendfile on; keepalive_requests 1000000; server { listen 127.0.0.1:${port}; root .; } }`,
  );
  const child = spawn(command, ['-p', `${folder}/`, '-c', 'nginx.conf'], { stdio: 'inherit' });
  const url = `http://127.0.0.1:${port}/toc.json`;
  while (child.exitCode === null && !(await read(url).catch(() => {}))) await setTimeout(50);
  return { child, url };
}
