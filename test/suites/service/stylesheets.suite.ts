import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chapter, chapters, titlesIn } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';
import { makeSite } from '../../support/site.js';
import { entryStylesheet, READ_MODIFY_WRITE, stylesheet } from '../../support/stylesheets.js';

const range = (length) => Array.from({ length }, (_, index) => index);

test('a stylesheet that reads and rewrites the parent loses no update among concurrent drops', async () => {
  const site = makeSite({}, { 'xsl/toc.xsl': READ_MODIFY_WRITE });
  const service = await site.serve(['--stylesheet', 'xsl/toc.xsl', '--workers', '2']);
  const seen = () =>
    [...site.read('tides/source.xml').matchAll(/saw="(\d+)"/g)].map(([, n]) => +n).sort((a, b) => a - b);
  site.drop(chapters(range(12)));
  await service.sync();
  expect(await service.titles('tides')).toEqual(range(12).map((sort) => `Chapter ${sort}`));
  expect(seen()).toEqual(range(12));

  await service.reprocess();
  expect(seen()).toEqual(range(12));

  await service.put('0.xml', chapter(20));
  await service.fetch('/inbox/1.xml', { method: 'DELETE' });
  expect(titlesIn(site.read('tides/source.xml'))).toEqual([...range(12).slice(2), 20].map((sort) => `Chapter ${sort}`));
  expect(site.read('tides/source.xml')).toContain('sort="20" saw="11"');
  expect(await service.problems()).toEqual([]);
});

test('saving a stylesheet, a module or a lookup file transforms again just the drops that depend on it', async () => {
  const main = (text) =>
    entryStylesheet(
      `${text}<xsl:value-of select="$mark, doc(concat('name', @sort, '.xml'))"/>`,
      '<xsl:include href="mark.xsl"/>',
    );
  const mark = (text) => stylesheet(`<xsl:variable name="mark" select="'${text}'"/>`);
  const site = makeSite(
    { 'own/1.xml': chapter(1), 'own/2.xml': chapter(2), '3.xml': chapter(3) },
    {
      'catchword.json': JSON.stringify({ rules: [{ match: 'own/**', stylesheet: 'xsl/main.xsl' }] }),
      ...{
        'xsl/main.xsl': main('a'),
        'xsl/mark.xsl': mark('!'),
        'xsl/name1.xml': '<n>one</n>',
        'xsl/name2.xml': '<n>two</n>',
      },
    },
  );
  const service = await site.serve();
  const transforms = async () => Number(/^catchword_drops_total (\d+)/m.exec(await service.text('/metrics'))[1]);
  expect(await service.titles('tides')).toEqual(['a! one', 'a! two', 'Chapter 3']);

  writeFiles(site.root, { 'xsl/name2.xml': '<n>deux</n>' });
  await expect.poll(() => service.titles('tides')).toEqual(['a! one', 'a! deux', 'Chapter 3']);
  writeFiles(site.root, { 'xsl/mark.xsl': mark('?') });
  await expect.poll(() => service.titles('tides')).toEqual(['a? one', 'a? deux', 'Chapter 3']);
  expect(await transforms()).toBe(3 + 1 + 2);

  writeFiles(site.root, { 'xsl/mark.xsl': stylesheet('\n<xsl:variable name="mark" select="1 +"/>') });
  await expect.poll(() => service.problems()).toMatchObject([{ file: expect.stringMatching(/mark.xsl$/), line: 3 }]);
  await service.stop();

  writeFiles(site.root, { 'xsl/name1.xml': '<n>un</n>' });
  expect(await site.build()).toMatchObject({ status: 1, published: 1 });
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['a? un', 'a? deux', 'Chapter 3']);
  writeFiles(site.root, { 'xsl/mark.xsl': mark('?') });
  expect(await site.build()).toMatchObject({ status: 0, published: 0, stderr: '' });
});

test("a drop's outputs come and go together, and none overwrites another's or leaves the library", async () => {
  const splitter = stylesheet(`<xsl:template match="/*">
    <xsl:message>splitting</xsl:message>
    <xsl:for-each select="page"><xsl:result-document href="{@href}"><xsl:copy-of select="."/></xsl:result-document></xsl:for-each>
    <xsl:if test="@fail"><xsl:message terminate="yes">asked to fail</xsl:message></xsl:if>
  </xsl:template>`);
  const pages = (hrefs, more = '') =>
    `<pages ${more}>${hrefs.map((href) => `<page href="${href}"/>`).join('')}</pages>`;
  const site = makeSite({ 'd/a.xml': pages(['1.xml', '/top.xml']) }, { 'xsl/split.xsl': splitter });
  const service = await site.serve(['--stylesheet', 'xsl/split.xsl']);
  expect(Object.keys(site.files())).toEqual(['d/1.xml', 'top.xml']);
  expect(service.output.stdout).toContain('d/a.xml: splitting');

  const failed = await service.put('d/a.xml', pages(['3.xml'], 'fail=""'));
  expect([failed.status, (await failed.json()).detail]).toEqual([422, expect.stringContaining('asked to fail')]);
  expect((await service.put('d/a.xml', pages(['../../out.xml']))).status).toBe(422);
  await service.put('d/a.xml', pages(['1.xml', '2.xml']));
  expect(Object.keys(site.files())).toEqual(['d/1.xml', 'd/2.xml']);

  await service.put('d/b.xml', pages(['2.xml']));
  expect(await service.problems()).toMatchObject([{ file: 'd/a.xml', code: 'displaced' }]);
  site.remove('d');
  await service.sync();
  expect(site.files()).toEqual({});
});

test('what a drop appends to starts empty on each run', async () => {
  const site = makeSite({ 'a.xml': '<write to="log.txt">one</write>' });
  const build = () => site.build('--stylesheet', join(import.meta.dirname, '../../xslt/transform-command.xsl'));
  await build();
  site.drop({ 'a.xml': '<all><write to="log.txt">two</write><write to="log.txt">three</write></all>' });
  await build();
  expect(site.read('log.txt')).toBe('twothree');
});

test('a reference to a folder is a missing file, and not one outside the inbox or the library', async () => {
  const include = (href) =>
    `<a xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="${href}"><xi:fallback>none</xi:fallback></xi:include></a>`;
  const site = makeSite(
    { 'below.xml': include('parts/'), 'root.xml': include('./'), 'out.xml': include('../') },
    { 'xsl/text.xsl': stylesheet('<xsl:output method="text"/>') },
  );
  const { problems } = await site.build('--stylesheet', 'xsl/text.xsl');
  expect(problems).toMatchObject([{ file: 'out.xml', code: 'outside-inbox' }]);
  expect(site.files()).toEqual({ 'below.xml': 'none', 'root.xml': 'none' });
});

test('a stylesheet that loops or eats memory fails that drop alone', async () => {
  const hungry = entryStylesheet(
    `<xsl:if test="@sort = 'loop'"><xsl:value-of select="count((1 to 100000)[some $n in 1 to 100000 satisfies $n = -.])"/></xsl:if>
     <xsl:if test="@sort = 'eat'"><xsl:value-of select="count(reverse(
       for $n in 1 to 100000 return upper-case(concat($n, $wide))))"/></xsl:if>fine`,
    `<xsl:variable name="wide" select="string-join((1 to 20000) ! 'abcdefghij')"/>`,
  );
  const site = makeSite(chapters(['eat', 'ok']), { 'xsl/hungry.xsl': hungry });
  const flags = ['--stylesheet', 'xsl/hungry.xsl', '--transform-memory', '400MB'];
  expect(await site.build(...flags)).toMatchObject({
    chapters: 1,
    problems: [{ file: 'eat.xml', code: 'transform-memory' }],
  });
  site.remove('eat.xml');
  site.drop(chapters(['loop']));
  expect(await site.build(...flags, '--transform-timeout', '1s')).toMatchObject({
    chapters: 1,
    problems: [{ file: 'loop.xml', code: 'transform-timeout' }],
  });
});

test('rules give a collation and parameters by glob, and flags come before them', async () => {
  const numerals = ['IX', 'V', 'IV'];
  const drops = numerals.flatMap((sort) =>
    ['r', 'n'].map((book) => [`${book}/${sort}.xml`, chapter(sort, { book, title: sort })]),
  );
  const site = makeSite(Object.fromEntries(drops), {
    'catchword.json': JSON.stringify({ rules: [{ match: 'r/*', collation: 'roman' }] }),
  });
  const orders = () => ['r', 'n'].map((book) => titlesIn(site.read(`${book}/source.xml`)).join(' '));
  await site.build();
  expect(orders()).toEqual(['IV V IX', 'IV IX V']);
  await site.build('--collation', 'natural');
  expect(orders()).toEqual(['IV IX V', 'IV IX V']);
});
