import { expect, test } from 'vitest';
import { bodyOf, linksIn, textOf } from '../support/pages.js';
import { makeSite } from '../support/site.js';
import { docbook, includes } from './drops.js';

const section = (title, attributes = '') => docbook('section', title, undefined, attributes);
const lines = (entries) =>
  entries.flatMap(({ label, title, children }) => [[label, title].join(' ').trim(), ...lines(children)]);

const SHARED = {
  'coal.xml': docbook('chapter', 'Coal', undefined, 'os="steam"'),
  'quay.xml': docbook(
    'chapter',
    'Under <phrase os="sail">sail</phrase><phrase os="steam">steam</phrase>',
    `<para os="oar;sail">Cast off.</para><para os="steam">Light the boiler.</para><remark>Check this.</remark>
    <para><xref linkend="rigs"/></para>
    <example os="steam"><title>Fire</title></example><example xml:id="knot"><title>A <code>hitch</code></title></example>
    <procedure><step os="steam"/><step/><step xml:id="haul"/></procedure>
    ${section('Stoking', 'os="steam"')}${section('Rigs', 'xml:id="rigs" hull="wood,iron" arch=""')}${section('Rust', 'xml:id="rust" xreflabel="on rust" hull="iron"')}`,
  ),
  'sea.xml': docbook('part', 'Sea', includes('knots.xml'), 'xml:id="sea"'),
  'knots.xml': docbook(
    'chapter',
    'Tying <xref linkend="knot"/>',
    '<para><xref linkend="rust"/> <xref linkend="sea"/> <xref linkend="rigs"/> <xref linkend="knot"/> <xref linkend="haul"/></para>',
  ),
  'engine.xml': docbook('part', 'Engine', includes('coal.xml', 'quay.xml'), 'os="diesel"'),
};
const master = (title, more = '') =>
  docbook(
    'book',
    title,
    `${docbook('preface', 'Why', section('Who'))}${includes('coal.xml', 'quay.xml', 'sea.xml')}${more}
    ${docbook('appendix', 'Flags', section('Red'))}${docbook('appendix', 'Index of ships', undefined, 'label="X"')}`,
  );

test('each book profiles, numbers and names the chapters that it shares', async () => {
  const rule = (match, params) => ({ match, params });
  const rules = [
    rule('sail.xml', { 'profile.os': 'sail;row', 'profile.arch': 'any' }),
    rule('steam.xml', {
      'profile.os': 'steam',
      'profile.separator': ',',
      'profile.attribute': 'hull',
      'profile.value': 'wood,reed',
    }),
  ];
  const site = makeSite(
    { ...SHARED, 'sail.xml': master('Sail', includes('engine.xml')), 'steam.xml': master('Steam') },
    { 'catchword.json': JSON.stringify({ rules }) },
  );
  const service = await site.serve();
  const toc = async (book) => (await service.json(`/books/${book}/toc`)).entries;
  const read = async (path, book) => bodyOf(await service.text(`/read/${path}?book=${book}`));
  const back = ['A Flags', 'A.1 Red', 'X Index of ships'];

  expect(lines(await toc('sail'))).toEqual(
    ['Why', 'Who', '1 Under sail', '1.1 Rigs', '1.2 Rust', 'I Sea', '2 Tying A hitch'].concat(back),
  );
  expect(lines(await toc('steam'))).toEqual(
    ['Why', 'Who', '1 Coal', '2 Under steam', '2.1 Stoking', '2.2 Rigs', 'I Sea', '3 Tying A hitch'].concat(back),
  );
  expect((await toc('sail'))[2].children[0].titleHtml).toBe('Tying A <code>hitch</code>');
  expect(await service.problems()).toEqual([]);

  const quay = textOf(await read('quay.xml', 'sail'));
  expect(quay).toMatch(/Cast off.*Section 1.1, Rigs.*Example 1.1. A/s);
  expect(quay).not.toMatch(/boiler|Check this|Fire/);
  const names = async (book) => linksIn(await read('knots.xml', book)).map(([, text]) => text);
  expect((await names('sail')).slice(-4)).toEqual([
    'Part I, Sea',
    'Section 1.1, Rigs',
    'Example 1.1, “A hitch”',
    'Step 2',
  ]);
  expect(await names('sail')).toContain('on rust');
  expect((await names('steam')).slice(-4)).toEqual([
    'Part I, Sea',
    'Section 2.2, Rigs',
    'Example 2.2, “A hitch”',
    'Step 3',
  ]);
});
