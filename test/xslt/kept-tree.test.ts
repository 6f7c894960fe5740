import { describe, expect, test } from 'vitest';
import { ParsedParents } from '../../src/toc/parent/parsed-parents.js';
import { KeptTree } from '../../src/xslt/run/kept-tree.js';
import { loadPrograms } from '../../src/xslt/run/load-programs.js';
import { writeFiles } from '../support/folders.js';
import { compile, scenarios } from './harness.js';

const entry = (n) => `\n  <toc-entry uri="/b/${n}.xml" id="e${n}" odd="${n % 2}"> <title>${n}</title></toc-entry>`;
const parent = (numbers, title = 'T') =>
  `<!-- note --><document><title>${title}</title><toc>${numbers.map(entry).join('')}\n</toc></document>`;
const upTo = (length) => Array.from({ length }, (_, index) => index);

/** All that an engine might remember of a tree. */
const ASK = `<xsl:variable name="source" select="."/>
<xsl:for-each select="doc('/b/source.xml')">
  <xsl:copy-of select="."/>
  <xsl:value-of select="key('odd', '1')/@uri, id(('e3', 'e5'))/@uri, reverse(//title)/., (//@id | //title)/string(),
    //toc-entry[last()]/preceding::title, //toc-entry/(path(), generate-id(), base-uri(), accumulator-after('count')),
    (every $node in (//node(), //@*) satisfies root($node) is /), (//toc-entry[1] | $source/*)/name()"/>
  <xsl:for-each select="//toc-entry"><xsl:number level="any"/></xsl:for-each>
</xsl:for-each>`;
const TOP = `<xsl:key name="odd" match="toc-entry" use="@odd"/>
<xsl:accumulator name="count" initial-value="0"><xsl:accumulator-rule match="toc-entry" select="$value + 1"/></xsl:accumulator>`;

describe('a parent that changes from run to run', () => {
  const kept = scenarios({ ask: ASK }, { top: TOP });
  // This one may change a tree, so it gets a new one each time.
  const fresh = scenarios({ ask: ASK }, { top: `${TOP}<xsl:strip-space elements="none"/>` });

  test('reads the same in a tree that is kept as in a new one', async () => {
    const keepsTrees = async ({ folder }) => loadPrograms(await compile(folder))[0].facts.keepsTrees;
    expect([await keepsTrees(kept), await keepsTrees(fresh)]).toEqual([true, undefined]);
    const lists = [[1], [1, 5], [1, 3, 5], [1, 3, 5], [0, 1, 3, 5], [0, 5, 5], [5, 0], [], upTo(40), upTo(41)];
    for (const text of [...lists.map((numbers) => parent(numbers)), parent([3], 'New'), parent([3, 4], 'New')]) {
      const [one, other] = [kept, fresh].map(({ folder, play }) => {
        writeFiles(folder, { 'library/b/source.xml': text });
        return play('ask').text;
      });
      expect(one).toContain('true');
      expect(one).toBe(other);
    }
  });
});

test('a tree is made once for a parent that grows by an entry at a time', () => {
  const [parents, tree, numbers] = [new ParsedParents(), new KeptTree(), []];
  for (const number of upTo(50)) {
    numbers.splice(number >> 1, 0, number);
    tree.next(parents.parse('b', parent(numbers), 256).children, 'file:///b/source.xml');
  }
  expect(tree.built).toBe(1);
});
