import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ParsedParents } from '../../src/toc/parent/parsed-parents.js';
import { splitToc } from '../../src/toc/parent/split-toc.js';
import { readContribution } from '../../src/transform/read-contribution.js';
import { parseXml } from '../../src/xml/parse-xml.js';
import { entryXml, parentXml } from './records.js';

const ITEMS = [
  entryXml('uri="/b/1.xml" sort="1"', 'One &amp; a half', entryXml('uri="#s"', 'Section')),
  entryXml('sort="a>b/" uri="/b/2.xml"', 'Two'),
  entryXml(`note='uri="/b/1.xml"' uri="3.xml"`, '<![CDATA[</toc-entry>]]>'),
  entryXml('uri="/b/own.xml" sort="4"', 'Own'),
  entryXml('uri="/b/ow%6E.xml" sort="5"', 'Own, encoded'),
  entryXml('uri="/b/1.xml"', 'One again', '<cw:warning code="odd" message="look"/>'),
  entryXml('uri="/b/2.xml#s"', 'Half of two'),
  entryXml('', 'Part', entryXml('uri="/b/6.xml"', 'Six') + entryXml('uri="/b/own.xml"', 'Own, nested')),
  '<toc-entry uri="/b/6.xml"/>',
  '<cw:other/>',
  '<!-- <toc-entry uri="/b/1.xml"> -->',
  '<?note </toc>?>',
  '\n  ',
];
const HEADS = ['', '<title>T</title>', '<about><toc><toc-entry uri="/b/1.xml"/></toc></about>', '<toc/>'];
const parents = fc
  .tuple(fc.array(fc.constantFrom(...ITEMS)), fc.constantFrom(...HEADS))
  .map(([items, head]) => parentXml(items.join(''), head));

const withoutOffsets = (nodes) => JSON.stringify(nodes, (name, value) => (/start|end/i.test(name) ? undefined : value));

test('after any other parents, one has the nodes and entries of a full reading', () => {
  fc.assert(
    fc.property(fc.array(parents), (texts) => {
      const kept = new ParsedParents();
      for (const text of texts) {
        const full = new ParsedParents().recall('b', text, 'source.xml');
        const { children, divisions } = kept.parse('b', text, 256) ?? full;
        expect(withoutOffsets(children)).toBe(withoutOffsets(parseXml(text, { file: 'source.xml' }).children));
        expect(divisions).toEqual(full.divisions);
      }
    }),
  );
});

test('a parent is cut up alike whatever version came before it', () => {
  fc.assert(
    fc.property(parents, parents, (earlier, text) => {
      expect(splitToc(text, splitToc(earlier)?.items)).toEqual(splitToc(text));
    }),
    { numRuns: 500 },
  );
});

test('only the entries that are new are parsed', () => {
  const kept = new ParsedParents();
  const entries = [];
  for (let number = 0; number < 50; number++) {
    entries.splice(number >> 1, 0, `\n${entryXml(`uri="/b/${number}.xml"`, number)}`);
    expect(kept.parse('b', parentXml(entries.join('')), 256)?.divisions).toHaveLength(number + 1);
  }
  expect(kept.parsedItems).toBe(50);
});

test.each([
  ['a DTD', `<!DOCTYPE document>${parentXml('')}`],
  ['an entity', parentXml(entryXml('', '&mdash;'))],
  ['too deep a nesting', parentXml(entryXml('', '<i><b/></i>'))],
  ['a wrong end tag', parentXml('<a></b>')],
])('a parent with %s is left to a full reading', (_, text) => {
  expect(new ParsedParents().parse('b', text, 5)).toBeUndefined();
});

test('a result gives the same contribution with its copies cut out as when it is parsed whole', () => {
  fc.assert(
    fc.property(parents, parents, (parent, xml) => {
      const context = { file: 'b/drop.xml', book: 'b', paths: new Set(['b/own.xml']), parent };
      const read = (more) => readContribution({ bytes: Buffer.from(xml), method: 'xml', ...more }, context);
      expect(read({ xml })).toEqual(read({}));
    }),
    { numRuns: 500 },
  );
});
