import { describe, expect, test } from 'vitest';
import { ProblemError } from '../../src/base/problem.js';
import { attributeOf, elementsOf } from '../../src/xml/tree/tree.js';
import { problemOf, read, XI } from './harness.js';

const FILES = {
  'book/b.xml': '<?xml version="1.0"?><!--b--><b xmlns:n="urn:n"><c/><n:d xml:id="d">1<e id="e"/></n:d></b>',
  'book/outer.xml': `<outer ${XI}><xi:include href="b.xml"/></outer>`,
  'book/sub/s.xml': `<s ${XI}><xi:include href="t.xml"/></s>`,
  'book/sub/t.xml': '<t/>',
  'book/fr.xml': '<b xml:lang="fr"><c id="c"/></b>',
  'book/é t.xml': '<t>&mdash;</t>',
  'book/code.txt': 'a < b\r\n&c; ]]>',
  'book/old.txt': Buffer.from('café!', 'latin1'),
};
const WHOLE_B = '<!--b--><b xmlns:n="urn:n"><c/><n:d xml:id="d">1<e id="e"/></n:d></b>';
const around = (content) => `<a ${XI}>${content}</a>`;
const including = (attributes) => around(`<xi:include ${attributes}/>`);

test.each([
  ['href="b.xml"', WHOLE_B],
  ['href="é t.xml"', '<t>—</t>'],
  ['href="%C3%A9%20t.xml"', '<t>—</t>'],
  ['href="sub/s.xml"', `<s xml:base="sub/s.xml" ${XI}><t/></s>`],
  ['xml:base="sub/" href="t.xml"', '<t xml:base="sub/t.xml"/>'],
  ['href="b.xml" xpointer="d"', '<n:d xmlns:n="urn:n" xml:id="d">1<e id="e"/></n:d>'],
  ['href="b.xml" xpointer="e"', '<e id="e"/>'],
  ['href="b.xml" fragid="e"', '<e id="e"/>'],
  ['href="b.xml" xpointer="element(/1/1)"', '<c/>'],
  ['href="b.xml" xpointer="element(gone) element(d/1)"', '<e id="e"/>'],
  [`href="b.xml" xpointer="xpointer(id('d')/node())"`, '1<e id="e"/>'],
  [`href="b.xml" xpointer="xpointer(//e[@id='e'])"`, '<e id="e"/>'],
  ['href="outer.xml" xpointer="e"', '<e id="e"/>'],
  ['href="fr.xml" xpointer="c"', '<c xml:lang="fr" id="c"/>'],
  ['href="code.txt" parse="text"', 'a &lt; b\n&amp;c; ]]&gt;'],
  ['href="old.txt" parse="text" encoding="ISO-8859-1"', 'café!'],
])('<xi:include %s/> is expanded', (attributes, expansion) => {
  expect(read(including(attributes), FILES)).toMatchObject({ text: around(expansion), warnings: [] });
});

test('a piece of the same file is included without an href', () => {
  expect(read(around('<b id="b"/><xi:include xpointer="b"/>')).text).toBe(around('<b id="b"/><b id="b"/>'));
});

test('an included element does not take on the default namespace around it', () => {
  const { root } = read(`<a xmlns="urn:a" ${XI}><xi:include href="é t.xml"/></a>`, FILES);
  expect(elementsOf(root)).toMatchObject([{ local: 't', uri: '' }]);
});

test('an included file may use the entities of the file that includes it', () => {
  const { text } = read(`<!DOCTYPE a [<!ENTITY n "1">]>${including('href="n.xml"')}`, { 'book/n.xml': '<n>&n;</n>' });
  expect(text).toBe(around('<n>1</n>'));
});

test('each target is reported with how it was used', () => {
  const includes = [
    'href="outer.xml"',
    'href="fr.xml" xpointer="c"',
    'href="code.txt" parse="text"',
    'href="gone.xml"',
  ];
  expect(read(around(includes.map((each) => `<xi:include ${each}/>`).join('')), FILES).inclusions).toEqual([
    { path: 'book/outer.xml', how: 'whole', root: 'outer' },
    { path: 'book/b.xml', how: 'whole', root: 'b' },
    { path: 'book/fr.xml', how: 'piece', root: 'b' },
    { path: 'book/code.txt', how: 'text' },
    { path: 'book/gone.xml', how: 'whole' },
  ]);
});

describe.each([
  ['href="gone.xml"', 'book/gone.xml is missing'],
  ['href="gone.txt" parse="text"', 'book/gone.txt is missing'],
  ['href="b.xml" xpointer="gone"', '"gone" finds nothing in book/b.xml'],
  ['href="https://example.invalid/b.xml"', 'never fetched'],
])('<xi:include %s/>', (attributes, words) => {
  test('stays, with a warning', () => {
    expect(read(including(attributes), FILES)).toMatchObject({
      text: including(attributes),
      warnings: [{ code: 'missing-file', line: 1, column: 47, message: expect.stringContaining(words) }],
    });
  });

  test('gives way to its fallback', () => {
    const fallback = '<xi:fallback>or <xi:include href="b.xml"/></xi:fallback>';
    const result = read(around(`<xi:include ${attributes}>${fallback}</xi:include>`), FILES);
    expect(result).toMatchObject({ text: around(`or ${WHOLE_B}`), warnings: [] });
  });
});

test('a pointer into text is not silently ignored', () => {
  const { warnings } = read(including('href="code.txt" parse="text" fragid="line=1"'), FILES);
  expect(warnings).toMatchObject([{ code: 'ignored-pointer' }]);
});

test.each([
  ['href="main.xml"', 'cycle', 'book/main.xml', 'book/main.xml includes itself'],
  ['href="back.xml"', 'cycle', 'book/back.xml', 'book/main.xml → book/back.xml → book/main.xml'],
  ['xpointer="element(/1)"', 'cycle', 'book/main.xml', 'includes itself'],
  ['href="../../b.xml"', 'outside-inbox', 'book/main.xml', '../b.xml'],
  ['xml:base="/" href="b.txt" parse="text"', 'outside-inbox', 'book/main.xml', '/b.txt'],
  ['href="broken.xml"', 'not-well-formed', 'book/broken.xml', 'ends early'],
  ['href="old.txt" parse="text"', 'bad-encoding', 'book/old.txt', '0xE9'],
  ['href="bell.txt" parse="text"', 'not-well-formed', 'book/bell.txt', 'U+0007'],
  ['href="b.xml" parse="html"', 'not-well-formed', 'book/main.xml', 'parse="html"'],
  ['', 'not-well-formed', 'book/main.xml', 'no href'],
])('<xi:include %s/> is a problem', (attributes, code, file, words) => {
  const files = {
    ...FILES,
    'book/back.xml': including('href="main.xml"'),
    'book/broken.xml': '<b>',
    'book/bell.txt': '\x07',
  };
  expect(problemOf(including(attributes), files)).toMatchObject({
    code,
    file,
    message: expect.stringContaining(words),
  });
});

describe('a master', () => {
  const files = {
    'book/info.xml': '<info/>',
    'book/one.xml': '<chapter>&unknown;</chapter>',
    'book/two.xml': '<chapter>1</chapter><chapter>2</chapter>',
    'book/sub/group.xml': `<group ${XI}><xi:include href="three.xml"/></group>`,
    'book/sub/three.xml': '<chapter/>',
  };
  const lists = (ancestors, target) => !ancestors.includes('note') && (!target || target.local === 'chapter');
  const readMaster = (content) => read(content, files, { plan: () => ({ lists }) });
  const marksIn = (element) =>
    element.local === 'include'
      ? [['file', 'root'].map((name) => attributeOf(element, name, 'urn:catchword'))]
      : elementsOf(element).flatMap(marksIn);

  test('lists its chapters, marked in the tree alone, and expands its fragments', () => {
    const listed = '<xi:include href="one.xml"/><xi:include href="gone.xml"/>';
    const { text, root, inclusions } = readMaster(around(`<xi:include href="info.xml"/>${listed}`));
    expect(text).toBe(around(`<info/>${listed}`));
    expect(marksIn(root)).toEqual([
      ['book/one.xml', 'chapter'],
      ['book/gone.xml', undefined],
    ]);
    expect(inclusions.map(({ how }) => how)).toEqual(['whole', 'listed', 'listed']);
  });

  test('lists a chapter that is too large to open', () => {
    const open = (file) => {
      throw new ProblemError('too-large', 'over the size limit', { file });
    };
    const { root } = read(including('href="one.xml"'), {}, { open, plan: () => ({ lists }) });
    expect(marksIn(root)).toEqual([['book/one.xml', undefined]]);
  });

  test('lists the chapters that a fragment names, from the folder of that fragment', () => {
    expect(marksIn(readMaster(including('href="sub/group.xml"')).root)).toEqual([['book/sub/three.xml', 'chapter']]);
  });

  test('lists a chapter by entity, unless the file could not stand alone or is in a place that lists nothing', () => {
    const subset = '<!ENTITY two SYSTEM "two.xml"><!ENTITY three SYSTEM "sub/three.xml"><!ENTITY all "&three;">';
    const { text, root } = readMaster(`<!DOCTYPE a [${subset}]><a>&all;&two;<note>&all;</note></a>`);
    expect(text).toBe(`<a><xi:include ${XI} href="sub/three.xml"/>${files['book/two.xml']}<note><chapter/></note></a>`);
    expect(marksIn(root)).toEqual([['book/sub/three.xml', 'chapter']]);
  });
});
