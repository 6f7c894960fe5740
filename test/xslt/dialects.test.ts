// test:processors holds these dialects against the real processors. These need none.
import { describe, expect, test } from 'vitest';
import { problemOf, scenarios } from './harness.js';

const NAMESPACES = `xmlns:exsl="http://exslt.org/common" xmlns:saxon="http://icl.com/saxon"
  xmlns:redirect="http://xml.apache.org/xalan/redirect" xmlns:bea="weblogic.apache.xalan.lib.Redirect"
  xmlns:func="http://exslt.org/functions" xmlns:str="http://exslt.org/strings" xmlns:dyn="http://exslt.org/dynamic"
  xmlns:set="http://exslt.org/sets" xmlns:java="http://xml.apache.org/xalan/java"
  extension-element-prefixes="exsl saxon redirect bea func str dyn set java"`;
const print = (expression) => `<xsl:value-of select="${expression}"/>`;

describe('writing files', () => {
  const { play } = scenarios(
    {
      document: '<xsl:document href="{name(*)}.xml"><a/></xsl:document><main/>',
      variable: '<xsl:variable name="unused"><saxon:output href="a.txt" method="text">a</saxon:output></xsl:variable>',
      chain: '<saxon:output href="a.xml" saxon:next-in-chain="count.xsl"><a/><a/></saxon:output>',
      onward: '<xsl:document next-in-chain="count.xsl"><a/><a/><a/></xsl:document>',
      exslt: `<exsl:document href="x/a.txt" method="text">a<exsl:document href="b.txt" method="text">b</exsl:document>
        </exsl:document>`,
      select: '<bea:write select="*/@to" file="usual.xml"><a/></bea:write>',
      open: `<redirect:open file="log"/><redirect:write file="log"><log><redirect:write file="a"><a><redirect:write
        file="log"><inner/></redirect:write></a></redirect:write></log></redirect:write><redirect:write
        file="log"><more/></redirect:write><redirect:close file="log"/>`,
      append: `<redirect:write file="old" append="yes">a</redirect:write><redirect:write file="old" append="true">b</redirect:write>
        <redirect:write file="new">c</redirect:write><redirect:write file="new">d</redirect:write>`,
      outside: '<redirect:write file="../../a"/>',
      failing: '<redirect:write file="a"><xsl:message terminate="yes">stop</xsl:message></redirect:write>',
    },
    {
      root: `version="1.1" ${NAMESPACES}`,
      files: {
        'xsl/count.xsl': `<n xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${print('count(*)')}</n>`,
      },
    },
  );

  test('xsl:document with an href writes a file, in the format of xsl:output', () => {
    expect(play('document', '<x/>')).toMatchObject({ text: '<main/>\n', files: { 'book/x.xml': '<a/>' } });
  });

  test('a write in a variable takes place even where the variable is never used', () => {
    expect(play('variable').files).toEqual({ 'book/a.txt': 'a' });
  });

  test('next-in-chain hands a result to another stylesheet', () => {
    expect(play('chain').files['book/a.xml']).toMatch(/<n>2<\/n>$/);
  });

  test('next-in-chain with no href gives the principal result', () => {
    expect(play('onward')).toMatchObject({ text: expect.stringContaining('<n>3</n>'), documents: [] });
  });

  test('an exsl:document lies beside the one that holds it', () => {
    expect(play('exslt').files).toEqual({ 'book/x/a.txt': 'a', 'book/x/b.txt': 'b' });
  });

  test("a redirect's select falls back to its file", () => {
    expect(Object.keys(play('select', '<a to="chosen.xml"/>').files)).toEqual(['book/chosen.xml']);
    expect(Object.keys(play('select').files)).toEqual(['book/usual.xml']);
  });

  test('a write to an open file lands where that file has got to', () => {
    expect(play('open').files).toEqual({ 'book/a': '<a/>', 'book/log': '<log><inner/></log><more/>' });
  });

  test('a second write adds to a file where it says append, and replaces it otherwise', () => {
    const { files, documents } = play('append');
    expect(files).toEqual({ 'book/old': 'ab', 'book/new': 'd' });
    expect(documents.map(({ append }) => append)).toEqual([true, false]);
  });

  test.for([
    ['outside', 'outside-library'],
    ['failing', 'terminated'],
  ])('a redirect that is %s fails the run', async ([name, code]) => {
    expect(await problemOf(() => play(name))).toMatchObject({ code });
  });
});

describe('XSLT 1.0', () => {
  const SOURCE = '<r><p n="2.6">a</p><p n="x">b<q/></p></r>';
  const VALUES = [
    ["format-number(r/p/@n, '0.00')", '2.60'],
    ['round(r/p/@n) * 1000000', '3000000'],
    ['sum(r/p/@n)', 'NaN'],
    ['r/p != 0', 'true'],
    ['1 &lt; 2 &lt; 3', 'true'],
    ["count(document('missing.xml'))", '0'],
    ['count(exsl:node-set($tree)/a)', '2'],
    ["str:tokenize('a, b', ', ')[2]", 'b'],
    ['count(set:distinct($tree/a))', '1'],
    ["dyn:evaluate('count($tree/a | r/p)')", '4'],
    ['my:root()', 'r'],
    ["function-available('exsl:node-set') and function-available(concat('my:', 'root'))", 'true'],
    ["element-available('exsl:document') and element-available('bea:write')", 'true'],
    ["function-available('java:java.util.Date.new') or element-available('saxon:while')", 'false'],
  ];
  const { play } = scenarios(
    {
      ...Object.fromEntries(VALUES.map(([expression], index) => [`value-${index}`, print(expression)])),
      number:
        '<xsl:for-each select="//q"><xsl:number level="multiple" count="*"/><xsl:number count="z"/></xsl:for-each>',
      pattern: '<xsl:apply-templates/>',
      attribute: `<a><xsl:attribute name="b">x<xsl:copy-of select="r/p[1]"/></xsl:attribute><xsl:copy-of select="1"/><xsl:copy-of select="2"/></a>`,
      fallback: '<saxon:while><xsl:fallback>instead</xsl:fallback></saxon:while>',
      dead: '<xsl:call-template name="absent"/>',
      stray: '<xsl:value-of select="name(*)" mode="none"/>',
      element: '<saxon:while/>',
      java: print('java:java.util.Date.new()'),
    },
    {
      root: `version="1.0" ${NAMESPACES}`,
      top: `<xsl:variable name="tree"><a/><a/></xsl:variable>
        <xsl:template match="r[contains(p, 'a')][p/@n > '10' = false()]">matched</xsl:template>
        <func:function name="my:root"><func:result select="name(*)"/></func:function>`,
    },
  );
  const textOf = (name) => play(name, SOURCE).text.trim();

  test.for(VALUES.map((pair, index) => [...pair, index]))('%s is %s', ([, expected, index]) => {
    expect(textOf(`value-${index}`)).toBe(expected);
  });

  test.for([
    ['number', '1.2.1'],
    ['pattern', 'matched'],
    ['attribute', '<a b="xa">12</a>'],
    ['fallback', 'instead'],
    ['stray', 'r'],
  ])('the %s gives %s', ([name, expected]) => {
    expect(textOf(name)).toBe(expected);
  });

  test('a call of a template that does not exist is an error only once it is reached', async () => {
    const { message } = await problemOf(() => play('dead'));
    expect(message).toMatch(/no template named absent \(XTSE0650 at .*main\.xsl:\d+\)/);
  });

  test.for([
    ['element', 'the extension element saxon:while'],
    ['java', 'the extension function java:java.util.Date.new()'],
  ])('an unsupported %s is an error only once it is reached, and is named', async ([name, construct]) => {
    const { code, message } = await problemOf(() => play(name));
    expect(code).toBe('unsupported-construct');
    expect(message).toMatch(/main\.xsl:\d+/);
    expect(message).toContain(construct);
  });
});
