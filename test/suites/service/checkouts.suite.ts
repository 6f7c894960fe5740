// What whole source repositories hold beside their books.
import { expect, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { makeSite } from '../../support/site.js';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const includes = (hrefs) => hrefs.map((href) => `<xi:include href="${href}"/>`).join('');
const book = (...hrefs) => `<book ${XI}><title>Guide</title>${includes(hrefs)}</book>`;
const chapter = (title, body = '') => `<chapter ${XI}><title>${title}</title>${body}</chapter>`;
const brief = (problems) => problems.map(({ file, severity, code }) => `${file} ${severity} ${code}`);

async function watch(drops, flags = []) {
  const site = makeSite(drops);
  const service = await site.serve(flags);
  const after = async (change = () => {}) => {
    change();
    await service.sync();
    return brief(await service.problems());
  };
  return { site, service, after };
}

test('entities of a missing file show as their names, until the file has once been there', async () => {
  const doctype = '<!DOCTYPE chapter [<!ENTITY % v SYSTEM "version.ent">%v;]>';
  const { site, service, after } = await watch({ 'guide/one.docbook': doctype + chapter('&name; &version;') });
  expect([await after(), await service.titles('guide')]).toEqual([
    ['guide/one.docbook warning unknown-entity'],
    ['[name] [version]'],
  ]);
  expect((await service.problems())[0].message).toMatch(/&name;, &version;.*guide\/version.ent/);
  expect(await after(() => site.drop({ 'guide/version.ent': '<!ENTITY name "Loom"><!ENTITY version "2">' }))).toEqual(
    [],
  );
  expect(await after(() => site.remove('guide/version.ent'))).toEqual(['guide/one.docbook error unknown-entity']);
  await service.reprocess();
  expect(await service.titles('guide')).toEqual(['Loom 2']);
});

test("a failed chapter's pieces make no book, until it no longer includes them", async () => {
  const section = '<section><title>Piece</title></section>';
  const { site, service, after } = await watch({
    'guide/one.xml': chapter('One', includes(['a/bad.xml', 'a/good.xml'])),
    'guide/a/bad.xml': '<section><title>',
    'guide/a/good.xml': section,
  });
  expect([await after(), (await service.json('/books')).total]).toEqual([['guide/one.xml error not-well-formed'], 0]);
  await after(() => site.remove('guide/one.xml'));
  expect(await service.titles('guide/a')).toEqual(['Piece']);
});

test('a reference in other letter case finds its one match, whichever of the two comes first', async () => {
  const { site, service, after } = await watch({
    'guide/book.xml': book('Topics/Über.xml'),
    'pump/pump.ditamap': '<map><title>Pump</title><topicref href="Priming.DITA"/></map>',
  });
  const topic = '<topic id="t"><title>Priming</title></topic>';
  expect(
    await after(() => site.drop({ 'guide/topics/über.xml': chapter('Over'), 'pump/priming.dita': topic })),
  ).toEqual(['guide/book.xml warning letter-case', 'pump/pump.ditamap warning letter-case']);
  expect([await service.titles('guide'), await service.titles('pump')]).toEqual([['Over'], ['Priming']]);

  const mend = () => {
    site.rename('guide/topics/über.xml', 'guide/Topics/Über.xml');
    site.rename('pump/priming.dita', 'pump/Priming.DITA');
  };
  expect(await after(mend)).toEqual([]);
  await after(() => site.drop({ 'pump/priming.dita': topic }));
  expect(await after(() => site.remove('pump/Priming.DITA'))).toEqual(['pump/pump.ditamap warning letter-case']);
  expect(await service.titles('pump')).toEqual(['Priming']);
});

test('a build ends where a master is found just before a chapter that it names in other letter case', async () => {
  const site = makeSite({ 'guide/book.xml': book('One.xml'), 'guide/one.xml': chapter('One') });
  expect(brief((await site.build()).problems)).toEqual(['guide/book.xml warning letter-case']);
});

test('with unlisted=omit, chapters in and below the folder of a master that does not list them are in no book', async () => {
  const drops = {
    'guide/one.xml': chapter('One'),
    'guide/template.xml': chapter('T'),
    'guide/old/x.xml': chapter('X'),
  };
  const { site, service, after } = await watch({ ...drops, 'other/y.xml': chapter('Y') }, ['--param', 'unlisted=omit']);
  const books = async () => (await service.json('/books')).books.map(({ uri, chapters }) => `${uri} ${chapters}`);
  expect(await after(() => site.drop({ 'guide/book.xml': book('one.xml') }))).toEqual([]);
  expect(await books()).toEqual(['guide 1', 'other 1']);
  await after(() => site.remove('guide/book.xml'));
  expect(await books()).toEqual(['guide 2', 'guide/old 1', 'other 1']);
});

test('build files get one line of the report, after the real warnings, and only --strict fails on them', async () => {
  const site = makeSite({
    'guide/book.xml': book('one.xml'),
    'guide/one.xml': chapter('One'),
    'guide/template.xml': chapter('T'),
    'a/pom.xml': '<project/>',
    'b/plugin.xml': '<plugin/>',
  });
  const { status, stderr } = await catchword(['build'], { cwd: site.root });
  expect([status, stderr.trim().split('\n')]).toEqual([
    0,
    [
      expect.stringMatching(/^guide\/template.xml: warning: no master lists it/),
      expect.stringMatching(/^a\/pom.xml: .*b\/plugin.xml/),
    ],
  ]);
  expect(await site.build('--strict')).toMatchObject({ status: 1, errors: 0 });
});

test('sections that share an id get anchors of their own, unless the book shows only one of them', async () => {
  const section = (title, more = '') => `<sect1 id="x" ${more}><title>${title}</title></sect1>`;
  const drops = {
    'guide/book.xml': book('one.xml', 'two.xml'),
    'guide/one.xml': chapter('One', `<para id="x"/>${section('A')}${section('B')}`),
    'guide/two.xml': chapter('Two', section('Steam', 'os="steam"') + section('Sail', 'os="sail"')),
  };
  const { service, after } = await watch(drops, ['--param', 'profile.os=sail']);
  expect(await after()).toEqual(['guide/one.xml warning repeated-id']);
  const sections = (await service.toc('guide')).entries.flatMap(({ children }) => children);
  expect(sections.map(({ uri }) => uri)).toEqual(['/guide/one.xml#x', '/guide/one.xml#x--2', '/guide/two.xml#x']);
  for (const { uri, title } of sections) {
    const [path, id] = uri.split('#');
    expect(await service.text(`/read${path}`)).toMatch(
      new RegExp(`<section[^>]* id="${id}"[^>]*><h2[^>]*>(<span.*?</span>)?\\s*${title}<`),
    );
  }
});
