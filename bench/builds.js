// The measures of whole `catchword build` processes.
import { fileURLToPath } from 'node:url';
import { writeArticles, writeBooks } from './generate.js';
import { build, median, timed } from './run.js';

const seconds = (value) => `${value.toFixed(2)} s`;
const ratio = (a, b) => `${(a / b).toFixed(2)}x`;

async function buildAll(inbox, data, chapters, ...flags) {
  const run = await build(inbox, data, ...flags);
  if (run.summary.chapters !== chapters)
    throw new Error(`the build made ${run.summary.chapters} chapters of ${chapters}`);
  return run;
}

/** The contestants take turns, so that a slow minute of the machine falls on all alike. */
export async function builds({ folder, inboxOf, report, runs, batchPeers }) {
  const [many, one] = [inboxOf(100, 100), inboxOf(1, 10_000)];
  const times = { many: [], unchanged: [], one: [], ...Object.fromEntries(batchPeers.map(({ name }) => [name, []])) };
  for (let run = 0; run < runs; run++) {
    const data = folder();
    times.many.push((await buildAll(many, data, 10_000)).seconds);
    times.unchanged.push((await buildAll(many, data, 10_000)).seconds);
    times.one.push((await buildAll(one, folder(), 10_000)).seconds);
    for (const { name, command } of batchPeers) times[name].push((await timed([...command, many, folder()])).seconds);
  }
  const [full, unchanged, single] = [times.many, times.unchanged, times.one].map(median);
  const peers = batchPeers.map(
    ({ name }) => `${ratio(full, median(times[name]))} ${name} (${seconds(median(times[name]))})`,
  );
  report('build, 10,000 chapters of 20 KB in 100 books', seconds(full), peers.join('; '));
  report('the same in one book', seconds(single), `${ratio(single, full)} of 100 books`);
  report('build with nothing changed', seconds(unchanged), `${ratio(unchanged, full)} of a full build`);
}

export async function scale({ folder, inboxOf, report }) {
  const small = await buildAll(inboxOf(100, 100), folder(), 10_000);
  const inbox = folder();
  writeBooks(inbox, 1000, 100);
  const large = await buildAll(inbox, folder(), 100_000);
  report('build, 100,000 chapters', seconds(large.seconds), `${ratio(large.seconds, small.seconds)} of 10,000`);
  report(
    'its peak memory, all processes',
    `${Math.round(large.megabytes)} MB`,
    `${Math.round(small.megabytes)} MB for 10,000`,
  );
}

export async function identity({ folder, inboxOf, report }) {
  const flags = ['--stylesheet', fileURLToPath(new URL('identity.xsl', import.meta.url)), '--log-level', 'warn'];
  const run = await buildAll(inboxOf(100, 100), folder(), 10_000, ...flags);
  report(
    "build, 10,000 chapters, a user's identity stylesheet",
    seconds(run.seconds),
    `${Math.round(10_000 / run.seconds)} chapters/s`,
  );
}

export async function articles({ folder, report, articles: source }) {
  if (!source) return;
  const inbox = folder();
  const bytes = writeArticles(inbox, source, 2000);
  const run = await buildAll(inbox, folder(), 2000);
  const rate = `${Math.round(2000 / run.seconds)} articles/s, ${(bytes / 1e6 / run.seconds).toFixed(1)} MB/s`;
  report(`build, 2,000 JATS articles of ${Math.round(bytes / 2000 / 1000)} KB on average`, seconds(run.seconds), rate);
}
