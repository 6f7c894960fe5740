import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { SAMPLE_BOOKS } from '../../support/sample-books.js';
import { makeSite } from '../../support/site.js';
import { entryStylesheet, READ_MODIFY_WRITE, xmlCatalog } from '../../support/stylesheets.js';
import { zip } from '../../support/zip.js';
import { buildLocally, libraryOf, remotely, startRedis, startWorker } from './support.js';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const docbook = (title, body = '') => `<chapter ${XI}><title>${title}</title>${body}</chapter>`;

const MASTERS = {
  'guide/book.xml': `<book ${XI}><title>Guide</title><xi:include href="two.xml"/><xi:include href="One.xml"/><xi:include href="gone.xml"/></book>`,
  'guide/one.xml': docbook('Launching', '<xi:include href="parts/caution.xml"/>'),
  'guide/two.xml': `<!DOCTYPE chapter PUBLIC "-//Boats//DTD Guide//EN" "http://boats.example/guide.dtd">${docbook('&boat;')}`,
  'guide/parts/caution.xml': '<caution><para>Mind the oars.</para></caution>',
  // It is found before the master whose entity it uses.
  'manual/about.xml': docbook('About &product;'),
  'manual/book.xml': `<!DOCTYPE book [<!ENTITY % names SYSTEM "names.ent"> %names; <!ENTITY first SYSTEM "about.xml">]>
    <book><title>Manual</title>&first;</book>`,
  'manual/names.ent': '<!ENTITY product "Skiff">',
  'knots/knots.ditamap':
    '<map><title>Knots</title><topicref href="reef.dita"/><topicref href="hitch.md" format="markdown"/></map>',
  'knots/reef.dita': '<topic id="reef"><title>Reef</title></topic>',
  'knots/hitch.md': '# Hitch\n',
};

const CATALOG = {
  'dtds/catalog.xml': xmlCatalog(
    '<public publicId="-//Boats//DTD Guide//EN" uri="guide.dtd"/><uri name="http://boats.example/mapped.xml" uri="mapped.xml"/>',
  ),
  'dtds/guide.dtd': '<!ENTITY % boats SYSTEM "boats.ent"> %boats;',
  'dtds/boats.ent': '<!ENTITY boat "Dinghy">',
  'dtds/mapped.xml': '<word>mapped</word>',
};

test('two workers that cannot see the inbox make the library and the problems of a local build, in every format', async () => {
  const site = makeSite(
    {
      ...SAMPLE_BOOKS,
      ...MASTERS,
      'large.xml': chapter(1, { body: '<p>Flood and ebb, été.</p>'.repeat(40_000) }),
      'broken.xml': '<document>',
      'unknown.xml': '<settings/>',
      'packed.zip': await zip(chapters([1, 2], { book: 'packed' })),
    },
    CATALOG,
  );
  const redis = await startRedis();
  const workers = await Promise.all([startWorker(redis, [site]), startWorker(redis, [site])]);
  const flags = ['--catalog', 'dtds/catalog.xml'];

  const { problems, stderr } = await site.build(...flags, ...remotely(redis));
  expect(stderr).toBe('');
  const local = await buildLocally(site, ...flags);
  expect(libraryOf(site)).toEqual(local.files);
  expect(problems).toEqual(local.problems);
  expect(titlesIn(site.read('guide/source.xml'))).toEqual(['Dinghy', 'Launching']);
  expect(titlesIn(site.read('manual/source.xml'))).toEqual(['About Skiff']);

  const done = workers.flatMap((worker) => worker.done());
  const sound = Object.keys({ ...SAMPLE_BOOKS, ...MASTERS }).filter((file) => /\.(xml|dita|ditamap)$/.test(file));
  const expected = [...sound.filter((file) => !file.includes('caution')), 'large.xml', 'packed.zip.d/1.xml'];
  expect(done).toEqual(expect.arrayContaining(expected));
  expect(done.filter((file) => /\.(png|ent|zip)$/.test(file))).toEqual([]);
  expect(workers.map((worker) => worker.done().length)).not.toContain(0);
  // Of the jobs, their files and their mail, nothing is left.
  await expect.poll(() => redis.call('KEYS', '*-*-*-*-*')).toEqual([]);

  site.drop({ 'guide/parts/caution.xml': '<caution><para>Mind the sail.</para></caution>' });
  writeFiles(site.root, { 'dtds/boats.ent': '<!ENTITY boat "Punt">' });
  await site.build(...flags, ...remotely(redis));
  expect(site.read('guide/one.xml')).toContain('Mind the sail');
  expect(titlesIn(site.read('guide/source.xml'))).toEqual(['Punt', 'Launching']);
});

test("a user's stylesheet reads on a worker just what it reads here, and runs again when that changes", async () => {
  const title = `<xsl:value-of select="metadata/title, $mark, doc('words.xml'), count(collection('lists?select=*.xml')),
    doc('http://boats.example/mapped.xml'), unparsed-text(resolve-uri('note.txt', base-uri())), implicit-timezone(),
    doc-available('../secret.xml'), doc-available('link.xml'), doc-available('missing.xml')"/>`;
  const site = makeSite(
    { ...chapters([1, 2]), 'note.txt': 'noted' },
    {
      ...CATALOG,
      'xsl/toc.xsl': entryStylesheet(title, '<xsl:param name="mark"/>'),
      'xsl/words.xml': '<word>first</word>',
      'xsl/lists/a.xml': '<a/>',
      'secret.xml': '<secret/>',
    },
  );
  symlinkSync('../secret.xml', join(site.root, 'xsl/link.xml'));
  const redis = await startRedis();
  const worker = await startWorker(redis, [site], { env: { TZ: 'Pacific/Chatham' } });
  const flags = ['--stylesheet', 'xsl/toc.xsl', '--param', 'mark=¶', '--catalog', 'dtds/catalog.xml'];

  const { problems } = await site.build(...flags, ...remotely(redis));
  const local = await buildLocally(site, ...flags);
  expect(worker.done()).toEqual(['1.xml', '2.xml']);
  expect(libraryOf(site)).toEqual(local.files);
  expect(problems).toEqual(local.problems);
  expect(problems.map(({ code }) => code)).toEqual(Array(4).fill('forbidden-read'));
  expect(site.read('tides/source.xml')).toMatch(/Chapter 1 ¶ first 1 mapped noted \S+ false false false/);

  writeFiles(site.root, { 'xsl/lists/b.xml': '<b/>' });
  await site.build(...flags, ...remotely(redis));
  expect(site.read('tides/source.xml')).toContain('first 2 mapped');
  writeFiles(site.root, { 'xsl/words.xml': '<word>second</word>' });
  await site.build(...flags, ...remotely(redis));
  expect(site.read('tides/source.xml')).toContain('second 2 mapped');
});

test('a run that reads a parent stays local', async () => {
  const site = makeSite(chapters([1, 2, 3, 4, 5]), { 'xsl/toc.xsl': READ_MODIFY_WRITE });
  const redis = await startRedis();
  const worker = await startWorker(redis, [site]);
  expect(await site.build('--stylesheet', 'xsl/toc.xsl', ...remotely(redis))).toMatchObject({
    chapters: 5,
    problems: [],
  });
  expect(worker.done()).toEqual([]);
});

test('two services with the same paths share a worker, and each gets its own results', async () => {
  const sorts = Array.from({ length: 20 }, (_, index) => index + 1);
  const sites = ['North', 'South'].map((title) => makeSite(chapters(sorts, { title, body: `<p>${title}</p>` })));
  const redis = await startRedis();
  const worker = await startWorker(redis, sites);
  await Promise.all(sites.map((site) => site.build(...remotely(redis))));
  expect(worker.done()).toHaveLength(40);
  expect(Object.values(sites[0].files()).filter((text) => /North/.test(text) && !/South/.test(text))).toHaveLength(21);
  expect(Object.values(sites[1].files()).filter((text) => /South/.test(text) && !/North/.test(text))).toHaveLength(21);
});

test('nothing of Redis is loaded without --redis', async () => {
  const hooks = `import { appendFileSync } from 'node:fs';
    export const load = (url, context, next) => (appendFileSync('loaded', url + '\\n'), next(url, context));`;
  const register = "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);";
  const site = makeSite(chapters([1]), { 'hooks.mjs': hooks, 'register.mjs': register });
  const options = { env: { NODE_OPTIONS: `--import=${join(site.root, 'register.mjs')}` } };
  const loaded = () =>
    new Set(readFileSync(join(site.root, 'loaded'), 'utf8').match(/\/(bullmq|ioredis|dist\/remote)\//g));
  await (await site.serve([], options)).stop();
  expect(loaded().size).toBe(0);
  await (await site.serve(['--redis', (await startRedis()).url], options)).stop();
  expect(loaded().size).toBe(3);
});
