// The measures of books that one file lists or holds.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build, median, withService } from './run.js';

const DOCBOOK = 'xmlns="http://docbook.org/ns/docbook"';
const KINDS = ['arrival', 'edit', 'deletion'];
const ROUNDS = 14;
/** The first rounds start the children and compile the code. */
const WARM_UP = 3;

const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
const lines = (count, make) => numbers(count).map(make).join('\n');
const ratio = (a, b) => `${(a / b).toFixed(2)}x`;
const sentence = (number) => `Lock ${number} raises a barge by two metres, and fills in about six minutes.`;

function docbookChapter(number, { title = 'Lock', canal = 'the Long Cut' } = {}) {
  const section = (name) =>
    `<section xml:id="${name}${number}"><title>${name}</title><para>${sentence(number)}</para></section>`;
  const text = `<para>It is on ${canal}.</para>${section('Gates')}${section('Paddles')}`;
  return `<chapter ${DOCBOOK} xml:id="lock${number}"><title>${title} ${number}</title>${text}</chapter>`;
}

/** Each gives a master's name and text, and a chapter's. */
const SHAPES = {
  docbook: {
    master: (size) => [
      'book.xml',
      `<book ${DOCBOOK} xmlns:xi="http://www.w3.org/2001/XInclude"><title>Locks</title>
      ${lines(size, (number) => `<xi:include href="lock${number}.xml"/>`)}</book>`,
    ],
    chapter: (number, title) => [`lock${number}.xml`, docbookChapter(number, { title })],
  },
  'docbook-entities': {
    master: (size) => [
      'book.xml',
      `<!DOCTYPE book [<!ENTITY canal "the Long Cut">
      ${lines(size, (number) => `<!ENTITY lock${number} SYSTEM "lock${number}.xml">`)}]>
      <book ${DOCBOOK}><title>Locks</title>${lines(size, (number) => `&lock${number};`)}</book>`,
    ],
    chapter: (number) => [`lock${number}.xml`, docbookChapter(number, { canal: '&canal;' })],
  },
  'dita-nested': {
    master: (size) => [
      'main.ditamap',
      `<map><title>Locks</title><topicref href="lock1.dita">
      ${lines(size - 1, (number) => `<topicref href="lock${number + 1}.dita"/>`)}</topicref></map>`,
    ],
    chapter: (number, title = 'Lock') => [
      `lock${number}.dita`,
      `<topic id="lock${number}"><title>${title} ${number}</title><body><p>${sentence(number)}</p></body></topic>`,
    ],
  },
};

function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
}

/** The master comes last, so that no chapter finds it in the catalog. */
function writeListed(inbox, shape, size, missing = []) {
  const { master, chapter } = SHAPES[shape];
  const present = numbers(size).filter((number) => !missing.includes(number));
  writeFiles(join(inbox, 'locks'), [...present.map((number) => chapter(number)), master(size)]);
  return inbox;
}

async function timeBuild(inbox, data, chapters, ...flags) {
  const { summary, seconds } = await build(inbox, data, ...flags);
  if (summary.chapters !== chapters || summary.errors > 0) throw new Error(`the build of ${inbox} is not whole`);
  return seconds;
}

/** Milliseconds until the book's TOC has a change, and until the service is idle. */
async function timeChange(json, change) {
  const { next } = await json(`/changes?since=${new Date().toISOString()}`);
  const began = performance.now();
  change();
  // A change is logged in the transaction that puts it in the TOC. One entry of a nested book is the whole book.
  while ((await json(`/changes?after=${next}`)).changes.length === 0) await setTimeout(1);
  await json('/books/locks/toc?limit=1&depth=1');
  const toc = performance.now() - began;
  while (!(await json('/status')).idle) await setTimeout(2);
  return { toc, idle: performance.now() - began };
}

/** Runs `work` with a function that makes one kind of change to the chapter of a round, and times it. */
async function withBook({ folder }, shape, size, work) {
  const missing = numbers(ROUNDS).map((round) => Math.floor((size * round) / (ROUNDS + 1)));
  const [inbox, data, next] = [writeListed(folder(), shape, size, missing), folder(), join(folder(), 'next')];
  await timeBuild(inbox, data, size - ROUNDS);
  return withService(inbox, data, ({ json }) =>
    work((kind, round) => {
      const [name, text] = SHAPES[shape].chapter(missing[round], kind === 'edit' ? 'Staircase' : 'Lock');
      const path = join(inbox, 'locks', name);
      writeFileSync(next, text);
      return timeChange(json, () => (kind === 'deletion' ? rmSync(path) : renameSync(next, path)));
    }),
  );
}

/** The two services take turns, so that a slow minute of the machine falls on both alike. */
async function takeTurns(small, large) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const kind of KINDS) {
      const pair = { kind, small: await small(kind, round), large: await large(kind, round) };
      if (round >= WARM_UP) times.push(pair);
    }
  }
  return times;
}

export async function listed(bench) {
  for (const shape of ['docbook', 'dita-nested']) {
    const times = await withBook(bench, shape, 5000, (large) =>
      withBook(bench, shape, 500, (small) => takeTurns(small, large)),
    );
    for (const kind of KINDS) {
      const ms = (size, until) => median(times.filter((pair) => pair.kind === kind).map((pair) => pair[size][until]));
      const both = (describe) =>
        ['toc', 'idle'].map((until) => describe(ms('large', until), ms('small', until))).join('; ');
      bench.report(
        `a listed chapter's ${kind} under a master of 5,000 (${shape}), to the TOC; to idle`,
        both((large) => `${large.toFixed(0)} ms`),
        both((large, small) => `${ratio(large, small)} of 500 (${small.toFixed(0)} ms)`),
      );
    }
  }
}

export async function entities({ folder, report }) {
  const time = (shape) => timeBuild(writeListed(folder(), shape, 5000), folder(), 5000);
  const [included, byEntity] = [await time('docbook'), await time('docbook-entities')];
  report(
    'build, 5,000 DocBook chapters that a master pulls in by entity',
    `${byEntity.toFixed(2)} s`,
    `${ratio(byEntity, included)} by XInclude (${included.toFixed(2)} s)`,
  );
}

export async function split({ folder, report }) {
  const entry = (number) => `<entry id="lock${number}"><title>Lock ${number}</title><p>${sentence(number)}</p></entry>`;
  const timeSplit = (size) => {
    const inbox = folder();
    writeFiles(join(inbox, 'locks'), [['all.xml', `<gazetteer><title>Locks</title>${lines(size, entry)}</gazetteer>`]]);
    return timeBuild(inbox, folder(), size, '--stylesheet', 'catchword:split.xsl', '--param', 'element=entry');
  };
  const native = (number) => [
    `lock${number}.xml`,
    `<document uri="/locks/lock${number}.xml" sort="${number}"><metadata><title>Lock ${number}</title>
    <parent-uri>locks</parent-uri><parent-title>Locks</parent-title></metadata><body><p>${sentence(number)}</p></body></document>`,
  ];
  const inbox = folder();
  writeFiles(inbox, numbers(10_000).map(native));
  const [flat, half, whole] = [
    await timeBuild(inbox, folder(), 10_000),
    await timeSplit(5000),
    await timeSplit(10_000),
  ];
  report(
    'build, one file split into 10,000 entries',
    `${whole.toFixed(2)} s`,
    `${ratio(whole, flat)} of a file each (${flat.toFixed(2)} s); ${ratio(whole, half)} of 5,000`,
  );
}
