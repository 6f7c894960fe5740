import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressOf } from '../../src/toc/address.js';
import { entryLines, titleXml, toTocEntry } from '../../src/toc/write-entry.js';
import { entriesIn, entryXml } from './records.js';

test('a chapter is written with its sections on lines of their own', () => {
  const [entry] = entriesIn(entryXml('uri="/b/a.xml" sort="2"', 'A', entryXml('uri="/b/a.xml#s"', 'S')));
  expect(entryLines(entry)).toBe(`    <toc-entry uri="/b/a.xml" sort="2">
      <title>A</title>
      <toc-entry uri="/b/a.xml#s"><title>S</title></toc-entry>
    </toc-entry>\n`);
});

test('as JSON, a part has no link, and a section links into its chapter', () => {
  const chapter = entryXml('uri="a b.xml" sort="2"', ' Neap\n <i>tides</i> ', entryXml('uri="#s"', 'S'));
  const section = { kind: 'section', title: 'S', uri: '#s', href: '/documents/b/a%20b.xml#s', children: [] };
  expect(toTocEntry(entriesIn(entryXml('', 'Part', chapter))[0])).toEqual({
    kind: 'part',
    title: 'Part',
    children: [
      {
        kind: 'chapter',
        title: 'Neap tides',
        uri: 'a b.xml',
        href: '/documents/b/a%20b.xml',
        sort: '2',
        children: [section],
      },
    ],
  });
});

test("an entry is kept whole, less Catchword's own markup", () => {
  const details = '<author>A</author><author>B</author><pages>1-9</pages><!--note--><x:y xmlns:x="urn:x">z</x:y>';
  const [entry] = entriesIn(entryXml('uri="/a" own="1" cw:derived="true"', 'T', `${details}<cw:warning/>`));
  expect(toTocEntry(entry)).toMatchObject({ authors: ['A', 'B'], pages: '1-9' });
  expect(entryLines(entry).replace(/\n */g, '').trim()).toBe(entryXml('uri="/a" own="1"', 'T', details));
});

test('mixed content is not indented', () => {
  const xml = '<toc-entry uri="/a">See <title>T</title> &amp; more</toc-entry>';
  expect(entryLines(entriesIn(xml)[0]).trim()).toBe(xml);
});

test('an external URI names no document of the library', () => {
  expect(addressOf(toTocEntry(entriesIn(entryXml('uri="https://example.org/a"', 'T'))[0]))).toBeUndefined();
});

test('a # in the name of a document is no fragment', () => {
  const ownPath = (uri) => (uri === '/c#.xml' ? 'c#.xml' : undefined);
  const [entry] = entriesIn(entryXml('uri="/c#.xml"', 'C', entryXml('uri="/c#.xml#s"', 'S')), { ownPath });
  const json = toTocEntry(entry);
  expect([json, ...json.children].map(addressOf)).toEqual([{ path: 'c#.xml' }, { path: 'c#.xml', fragment: 's' }]);
});

test('any title and sort key come back as they were written', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a<>&"\']é𝒜'), minLength: 1 });
  const property = fc.property(text, text, (title, sort) => {
    const entry = { kind: 'chapter', title, path: 'a', attributes: { uri: '/a', sort }, content: [titleXml(title)] };
    expect(entriesIn(entryLines(entry))).toEqual([entry]);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
