import { expect, test } from 'vitest';
import { builtInStylesheet } from '../../../src/xslt/built-ins.js';
import { titlesIn } from '../../support/chapters.js';
import { makeSite } from '../../support/site.js';
import { problemOf, run } from '../../xslt/harness.js';

const split = (source, params = {}, file = 'works/tides.xml') =>
  run(builtInStylesheet('catchword:split.xsl'), '/nowhere', source, { file, params: { file, ...params } });
const chapter = (id, title = id) => `<chapter id="${id}"><title>${title}</title></chapter>`;

test('each outermost element of the names given becomes a chapter, with its titled sections', () => {
  const { files, text } = split(
    `<book xmlns="urn:example" xml:lang="en"><info><title>Tides</title></info><preface><h1>First</h1></preface>
      <part><unit id="neap"><head>Neap <i>tides</i><note>Small.</note></head>
        <unit/><section id="why"><title>Causes</title></section>
      </unit></part></book>`,
    { element: 'preface unit' },
  );
  expect(text).toBeUndefined();
  expect(Object.keys(files)).toEqual(['works/tides.1.xml', 'works/tides-neap.xml', 'works/tides/source.xml']);
  expect(files['works/tides.1.xml']).toContain('<preface xmlns="urn:example" xml:lang="en"><h1>First</h1></preface>');
  expect(files['works/tides/source.xml']).toContain('<title>Tides</title><toc>');
  expect(files['works/tides/source.xml']).toContain('uri="/works/tides-neap.xml#why"');
  expect(titlesIn(files['works/tides/source.xml'])).toEqual(['First', 'Neap tides', 'Causes']);
});

test('ids that repeat, or that are no file names, still give each chapter a file of its own', () => {
  const { files } = split(`<book>${['a', 'A', '../b c', '2'].map((id) => chapter(id)).join('')}</book>`, {}, 'é #.xml');
  expect(Object.keys(files).slice(0, -1)).toEqual(['é #-a.xml', 'é #.2.xml', 'é #-.._b_c.xml', 'é #-2.xml']);
});

test('what is left can be published, with an xi:include for each chapter', () => {
  const { text } = split(`<book><!--kept--><part>${chapter('a')}</part></book>`, { includes: 'yes' });
  expect(text).toContain(
    '<book><!--kept--><part><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="tides-a.xml"/></part></book>',
  );
});

test('a document with no such element is an error that names the parameter', async () => {
  const problem = await problemOf(() => split('<book/>', { element: 'unit' }));
  expect(problem.message).toMatch(/no <unit> to split at.*"element"/);
});

test('the chapters follow the edits of their drop, and its deletion', async () => {
  const book = (ids) => `<book><title>Tides</title>${ids.map((id) => chapter(id)).join('')}</book>`;
  const ids = [...'kjihgfedcba'];
  const site = makeSite({ 'tides.xml': book(ids), 'other.xml': book(['z']) });
  const build = () => site.build('--stylesheet', 'catchword:split.xsl');
  await build();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(ids);

  site.drop({ 'tides.xml': book(['a', 'new', 'k']) });
  await build();
  expect(titlesIn(site.read('tides/source.xml'))).toEqual(['a', 'new', 'k']);
  expect(Object.keys(site.files()).filter((path) => path.startsWith('tides-'))).toHaveLength(3);

  site.remove('tides.xml');
  await build();
  expect(Object.keys(site.files())).toEqual(['other-z.xml', 'other/source.xml']);
});
