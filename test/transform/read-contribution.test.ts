import { expect, test } from 'vitest';
import { readContribution } from '../../src/transform/read-contribution.js';
import { entryXml, outline, parentXml } from '../toc/records.js';
import { problemOf } from './worker-config.js';

const read = (xml, parent = undefined) =>
  readContribution(
    { bytes: Buffer.from(xml), method: 'xml' },
    { file: 'b/in/drop.xml', book: 'b', paths: new Set(['b/in/a b.xml']), parent },
  );
const own = (title) => entryXml('uri="/b/in/a b.xml" sort="1"', title);
const OTHER = entryXml('uri="/b/other.xml"', 'Other');

test.each(['/b/in/a%20b.xml', 'b/in/a b.xml', 'in/a b.xml', 'a%20b.xml'])("%s names the run's own document", (uri) => {
  expect(read(parentXml(entryXml(`uri="${uri}"`, 'A'))).contribution.entries).toMatchObject([
    { path: 'b/in/a b.xml', attributes: { uri: '/b/in/a b.xml' } },
  ]);
});

test('all outside the TOC is metadata, but for the URI', () => {
  const { contribution } = read('<document uri="/x" xml:lang="sv"><by>A</by><toc/><by>B</by></document>');
  expect(contribution.metadata).toEqual({ '@xml:lang': 'sv', by: '<by>A</by>\n  <by>B</by>' });
});

test.each([
  ['entries copied from the parent are left out', OTHER, OTHER + own('A'), 'A'],
  ['an entry that the parent lacked counts', OTHER, OTHER + entryXml('uri="/new"', 'New'), 'New'],
  ['an entry for its own document counts, though the parent had it', own('A'), own('A'), 'A'],
  ['its own entry beats a copied one for the same document', own('Old'), own('Old') + own('New'), 'New'],
  ['an entry both made and copied counts once', own('A'), own('A') + own('A'), 'A'],
  ['a shared part keeps only its own chapter', entryXml('', 'P', OTHER), entryXml('', 'P', OTHER + own('A')), 'P(A)'],
])('%s', (_, before, after, entries) => {
  expect(outline(read(parentXml(after), parentXml(before)).contribution.entries)).toBe(entries);
});

test('metadata that was only copied from the parent does not count', () => {
  const result = read(parentXml('', '<title> T </title><isbn>1</isbn>'), parentXml('', '<title>T</title>'));
  expect(result.contribution.metadata).toEqual({ isbn: '<isbn>1</isbn>' });
  expect(result.copied).toBe(true);
});

test("Catchword's own markup gives the role, keys, warnings and fragments, and is no metadata", () => {
  const result = read(`<document xmlns:cw="urn:catchword" cw:role="master">
    <cw:key name="k">text</cw:key><cw:fragment file="e\u0301.xml"/>
    <toc><toc-entry uri="/a"><cw:warning code="odd" message="look"/></toc-entry></toc>
  </document>`);
  expect(result).toMatchObject({
    contribution: { role: 'master', keys: { k: 'text' } },
    warnings: [{ file: 'b/in/drop.xml', severity: 'warning', code: 'odd', message: 'look' }],
    fragments: ['\u00e9.xml'],
  });
  expect(result.contribution.metadata).toEqual({});
});

test.each([
  ['cw:error', parentXml('', '<cw:error code="mine" message="no"/>'), 'mine'],
  ['a parent that does not parse', '<document>', 'bad-parent'],
])('%s is an error on the drop', (_, xml, code) => {
  expect(problemOf(() => read(xml))).toMatchObject({ file: 'b/in/drop.xml', severity: 'error', code });
});
