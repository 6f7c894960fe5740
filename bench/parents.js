// A stylesheet that reads its book's parent and writes it back, for each chapter.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeBook } from './generate.js';
import { build, median, timed } from './run.js';

const CHAPTERS = 1000;
const STYLESHEET = fileURLToPath(new URL('../examples/stylesheets/read-and-rewrite-parent.xsl', import.meta.url));
const REWRITING = ['--stylesheet', STYLESHEET, '--log-level', 'error'];
const HEAD = [...REWRITING, '--parent-view', 'head'];

/** Every build but those that are called compiled starts with no data folder, and so compiles the stylesheet. */
export async function parents({ folder, report, runs, upsertPeer }) {
  const inbox = folder();
  writeBook(inbox, 'b', CHAPTERS, { bytes: 5000 });
  const times = { builtIn: [], head: [], compiled: [], full: [], peer: [] };
  const buildIn = async (data, name, flags = []) => {
    const { seconds, summary } = await build(inbox, data, ...flags);
    if (summary.chapters !== CHAPTERS) throw new Error(`the build made ${summary.chapters} chapters of ${CHAPTERS}`);
    times[name].push(seconds);
    return readFileSync(join(data, 'library/b/source.xml'), 'utf8');
  };
  for (let run = 0; run < runs; run++) {
    const [first, second] = [folder(), folder()];
    await buildIn(folder(), 'builtIn');
    const parent = await buildIn(first, 'head', HEAD);
    cpSync(join(first, 'cache'), join(second, 'cache'), { recursive: true });
    await buildIn(second, 'compiled', HEAD);
    if ((await buildIn(folder(), 'full', REWRITING)) !== parent) throw new Error('the two views gave other parents');
    if (upsertPeer) times.peer.push((await timed([...upsertPeer, inbox, folder()])).seconds);
  }
  const row = (work, name, other, label) => {
    const [own, theirs] = [median(times[name]), median(times[other])];
    report(
      work,
      `${own.toFixed(2)} s`,
      theirs ? `${(own / theirs).toFixed(2)}x ${label} (${theirs.toFixed(2)} s)` : '',
    );
  };
  row('build, 1,000 chapters of 5 KB, each reading and rewriting their parent', 'full', 'peer', 'the upsert peer');
  row('the same with `--parent-view head`', 'head', 'builtIn', 'the built-in');
  row('the same, with the stylesheet compiled already', 'compiled', 'builtIn', 'the built-in');
}
