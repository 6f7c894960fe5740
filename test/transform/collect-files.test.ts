import { describe, expect, test } from 'vitest';
import { collectFiles } from '../../src/transform/outputs/collect-files.js';
import { outputPath } from '../../src/transform/outputs/output-path.js';
import { readXml } from '../../src/xml/read-xml.js';
import { problemOf } from './worker-config.js';

const FILE = 'in/a.xml';
const serialized = (xml) => ({ bytes: Buffer.from(xml), method: 'xml' });

function collect(drop, principal = undefined, paths = []) {
  const { files, verbatim } = collectFiles(FILE, readXml(Buffer.from(drop), { file: FILE }), {
    principal: principal && serialized(principal),
    documents: paths.map((path) => ({ ...serialized('<other/>'), path })),
  });
  return { files: Object.fromEntries(files.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()])), verbatim };
}

describe('output paths', () => {
  test.each([
    [' /b//a.xml ', 'b/a.xml'],
    ['b/../c/./a.xml', 'c/a.xml'],
    ['/e\u0301.xml', '\u00e9.xml'],
    ['/b/resource.xml', 'b/resource.xml'],
  ])('%j is published at %j', (uri, path) => {
    expect(outputPath(uri, FILE)).toBe(path);
  });

  test.each([
    ['/b/../../a.xml', 'outside-library'],
    ['file:///a.xml', 'outside-library'],
    ['/b/', 'bad-uri'],
    ['', 'bad-uri'],
    ['b\\a.xml', 'bad-uri'],
    ['é'.repeat(128), 'bad-uri'],
    ['/b/Source.XML', 'reserved-name'],
    ['/b/source.xml/a.xml', 'reserved-name'],
    ['/b/source.xml.broken-1', 'reserved-name'],
    ['/.catchword-1', 'reserved-name'],
  ])('%j is refused as %s', (uri, code) => {
    expect(problemOf(() => outputPath(uri, FILE))).toMatchObject({ file: FILE, severity: 'error', code });
  });
});

describe('the files of a run', () => {
  test("the principal result is at its own URI, else the drop's, else the inbox path", () => {
    expect(collect('<d uri="/d.xml"/>', '<p uri="/p.xml"/>').files).toEqual({ 'p.xml': '<p uri="/p.xml"/>' });
    expect(collect('<d uri="/d.xml"/>', '<p/>').files).toEqual({ 'd.xml': '<p/>' });
    expect(collect('<d/>', '<p/>')).toEqual({ files: { [FILE]: '<p/>' }, verbatim: false });
  });

  test('the drop itself is published only where there is no document but a parent', () => {
    expect(collect('<d/>', undefined, ['b/source.xml'])).toEqual({ files: { [FILE]: '<d/>' }, verbatim: true });
    expect(collect('<d/>', undefined, ['x.xml'])).toEqual({ files: { 'x.xml': '<other/>' }, verbatim: false });
  });

  test('two outputs whose paths differ only in case are an error', () => {
    expect(problemOf(() => collect('<d/>', '<p/>', ['in/A.xml']))?.code).toBe('output-clash');
  });

  test("a parent's path is checked too", () => {
    expect(problemOf(() => collect('<d/>', '<p/>', ['../b/source.xml']))?.code).toBe('outside-library');
  });
});

describe('cw:copy', () => {
  const copy = (inside, attributes = '') => `<cw:copy xmlns:cw="urn:catchword" ${attributes}>${inside}</cw:copy>`;

  test('publishes the drop as it came, at its URI or else the inbox path', () => {
    const drop = "<!-- é --><d  uri='/d.xml'>&#65;<![CDATA[<]]></d>\n";
    expect(collect(drop, copy(''))).toEqual({ files: { [FILE]: drop }, verbatim: true });
    expect(collect(drop, copy('', 'uri="/x.xml"'))).toEqual({ files: { 'x.xml': drop }, verbatim: false });
  });

  test.each([
    ['to the root', '', '<d>é</d>', '<d>é<n>1</n></d>'],
    ['to a child', 'to="m"', '<d>𝒜<m><n/></m>é</d>', '<d>𝒜<m><n/><n>1</n></m>é</d>'],
    ['to an empty child', 'to="m"', '<d><m a="1"/></d>', '<d><m a="1"><n>1</n></m></d>'],
    ['to a missing child', 'to="m"', '<d><b/></d>', '<d><m><n>1</n></m><b/></d>'],
    [
      'in place of namesakes',
      'replace="true"',
      '<d><n/><n xmlns="urn:x"/><n/></d>',
      '<d><n xmlns="urn:x"/><n>1</n></d>',
    ],
  ])('appends %s', (_, attributes, drop, published) => {
    expect(collect(drop, copy(`<cw:append ${attributes}><n>1</n></cw:append>`)).files[FILE]).toBe(published);
  });

  const twice = copy('<cw:append><a/></cw:append><cw:append><b/></cw:append>');

  test('appends twice, in order', () => {
    expect(collect('<d></d>', twice).files[FILE]).toBe('<d><a/><b/></d>');
  });

  test('appends twice to a self-closed element', () => {
    expect(collect('<d/>', twice).files[FILE]).toBe('<d><a/><b/></d>');
  });
});
