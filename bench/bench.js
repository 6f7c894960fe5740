// npm run bench -- --help
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, program } from 'commander';
import { articles, builds, identity, scale } from './builds.js';
import { reexport } from './exports.js';
import { writeBooks } from './generate.js';
import { entities, listed, split } from './masters.js';
import { parents } from './parents.js';
import { remote } from './remote.js';
import { assemble, drop, memory, toc } from './serving.js';
import { single } from './whole-book.js';

const MEASURES = {
  builds,
  drop,
  listed,
  entities,
  split,
  toc,
  assemble,
  identity,
  articles,
  scale,
  memory,
  remote,
  parents,
  reexport,
  single,
};

const words = (command) => command.trim().split(/\s+/);
const addPeer = (command, peers) => [...peers, { name: command.replace(/^\S*\//, ''), command: words(command) }];

program
  .description(
    'Measures Catchword with default settings, and prints a Markdown table. It needs Linux and 7 GB of disk.',
  )
  .addArgument(new Argument('[measure...]', 'by default all').choices(Object.keys(MEASURES)))
  .option('--batch-peer <command>', 'does a whole build, given INBOX OUT; may be repeated', addPeer, [])
  .option('--upsert-peer <command>', 'takes drops one by one, given INBOX OUT, and prints {"lastDropMs": N}', words)
  .option('--wrk <command>', 'the load generator, for requests a second')
  .option('--nginx <command>', 'serves the same bytes from a file')
  .option('--articles <folder>', 'JATS articles to make copies of')
  .option('--article-stylesheet <file>', 'what a worker transforms those articles with')
  .option('--redis-server <command>', 'carries the jobs to a worker', 'redis-server')
  .option('--runs <number>', 'how many runs a median is of', Number, 3)
  .parse();

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log('| work | figure | against |\n| --- | --- | --- |');
for (const name of program.args.length > 0 ? program.args : Object.keys(MEASURES)) {
  const root = mkdtempSync(join(tmpdir(), 'catchword-bench-'));
  let count = 0;
  const folder = () => mkdirSync(join(root, String(++count)), { recursive: true });
  const inboxOf = (books, chapters) => {
    const inbox = folder();
    writeBooks(inbox, books, chapters);
    return inbox;
  };
  const report = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  try {
    await MEASURES[name]({ ...program.opts(), batchPeers: program.opts().batchPeer, folder, inboxOf, report });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
