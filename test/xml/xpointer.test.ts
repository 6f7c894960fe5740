import { expect, test } from 'vitest';
import { textOf } from '../../src/xml/tree/tree.js';
import { read, XI } from './harness.js';

const FILES = {
  'book/b.xml': `<c ${XI} xmlns:n="urn:n"><s id="one"><xi:include href="sub/first.xml"/><p os="a">A</p><p>B (b)</p></s><s><p os="a">C</p><n:p>D</n:p></s></c>`,
  'book/sub/first.xml': '<p>First<img src="i.png"/></p>',
  'book/ns.xml': '<c xmlns="urn:c"><p>X</p><p>Y</p></c>',
  'book/ring.xml': `<c ${XI}><p>Ring</p><xi:include href="main.xml" xpointer="xpointer(/a/own[1])"/></c>`,
};

function include(xpointer, { href = 'b.xml', fallback = '' } = {}) {
  return read(`<a ${XI}><xi:include href="${href}" xpointer="${xpointer}">${fallback}</xi:include></a>`, FILES);
}

test.each([
  ['xpointer(/c/s[2]/p[1])', 'C'],
  ['xpointer(/c/s[1]/p[2])', 'A'],
  ["xpointer(//*[@os='a'])", 'AC'],
  ["xpointer(id('one')/p[last()]/text())", 'B (b)'],
  ["xpointer(//p[contains(., 'B ^(')])", 'B (b)'],
  ['xmlns(m=urn:n) xpointer(//s/m:p)', 'D'],
  ['xpointer(/c/none[1]) xpath1(/c/s[2]/*[position() > 1])', 'D'],
])('%s is followed, in the target with its own includes expanded', (xpointer, text) => {
  const { root, warnings } = include(xpointer);
  expect([textOf(root), warnings]).toEqual([text, []]);
});

test('a piece keeps the base of the file that it was written in, whose includes are no fragments of this one', () => {
  const { text, inclusions } = include('xpointer(/c/s[1]/p[1])');
  expect(text).toContain('<p xml:base="sub/first.xml">First');
  expect(inclusions.map(({ how }) => how)).toEqual(['piece', 'indirect']);
});

test("names without prefixes find the target's default namespace", () => {
  expect(textOf(include('xpointer(/c/p[2])', { href: 'ns.xml' }).root)).toBe('Y');
});

test('two files can point into each other', () => {
  const main = `<a ${XI}><own>Own</own><xi:include href="ring.xml" xpointer="xpointer(/c/p[1])"/></a>`;
  expect(textOf(read(main, { ...FILES, 'book/main.xml': main }).root)).toBe('OwnRing');
});

test.each([
  "xpointer(string-range(//p, 'A'))",
  "xpointer(doc('ns.xml')//p)",
  'xpointer(//@os)',
  'xpointer(//p[)',
  'other(x)',
])('%s is reported, also where there is a fallback', (xpointer) => {
  const withFallback = include(xpointer, { fallback: '<xi:fallback>F</xi:fallback>' });
  expect(textOf(withFallback.root)).toBe('F');
  expect(withFallback.warnings).toMatchObject([{ code: 'ignored-pointer', line: 1 }]);
  expect(include(xpointer).warnings).toMatchObject([{ message: expect.stringContaining('cannot follow') }]);
});

test('a pointer that finds nothing uses its fallback with no warning', () => {
  expect(include('xpointer(/c/s[9])', { fallback: '<xi:fallback/>' }).warnings).toEqual([]);
});

test('one missing file is one warning, at its first reference', () => {
  const { warnings } = read(`<a ${XI}>\n<xi:include href="x.xml"/>\n<xi:include href="x.xml"/></a>`);
  expect(warnings).toMatchObject([{ code: 'missing-file', line: 2 }]);
});

test.each([
  ['b.xml#xmlns(m=urn:n)xpointer(//s/m:p)', 'D'],
  ['b.xml#xpointer(/c/s%5B2%5D/p)', 'C'],
  ['b.xml#one', 'FirstAB (b)'],
])('the pointer in href="%s" is followed', (href, text) => {
  const { root, warnings } = read(`<a ${XI}><xi:include href="${href}"/></a>`, FILES);
  expect([textOf(root), warnings]).toEqual([text, []]);
});
