import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { problemOf, scenarios } from './harness.js';

describe('result documents', () => {
  const { play, folder } = scenarios(
    {
      href: '<xsl:result-document href="{*/@href}"><a/></xsl:result-document>',
      twice:
        '<xsl:for-each select="1, 2"><xsl:result-document href="{&quot;./&quot;[current() = 1]}a.xml"/></xsl:for-each>',
      parent: `<xsl:result-document href="/tides/source.xml" omit-xml-declaration="yes">
        <toc><xsl:copy-of select="doc('/tides/source.xml')/toc/*"/><new/></toc></xsl:result-document>`,
      formats: `<xsl:for-each select="'page', 'text'"><xsl:result-document href="{.}" format="{.}">
        <html><br/>é</html></xsl:result-document></xsl:for-each>`,
      encoded: `<xsl:result-document href="a" encoding="{*/@encoding}" method="{*/@method}" omit-xml-declaration="yes">
        <a>é€</a></xsl:result-document>`,
      markup: `<xsl:result-document href="a" doctype-system="a.dtd" cdata-section-elements="c" indent="yes">
        <a><c>&lt;</c><p><xsl:value-of select="'&lt;br/>'" disable-output-escaping="yes"/></p><p>x<b/></p></a>
        </xsl:result-document>`,
      computed: `<xsl:result-document href="a" xmlns:t="urn:t" cdata-section-elements="{*/@names}" indent="{*/@indent}"
        omit-xml-declaration="yes"><t:a>&lt;</t:a></xsl:result-document>`,
      temporary: `<xsl:variable name="tree" as="document-node()"><xsl:document><a/></xsl:document></xsl:variable>
        <xsl:value-of select="count($tree/a)"/>`,
    },
    {
      top: '<xsl:output name="page" method="html" version="5" indent="no"/><xsl:output name="text" method="text"/>',
      files: { 'library/tides/source.xml': '<toc><old/></toc>' },
    },
  );

  test.for([
    ['a.xml', 'book/a.xml'],
    ['/x/a.xml', 'x/a.xml'],
    ['../a%20b.xml', 'a b.xml'],
    ['é 100%.xml', 'book/é 100%.xml'],
  ])('the href %s is %s in the library', ([href, path]) => {
    expect(Object.keys(play('href', `<a href="${href}"/>`).files)).toEqual([path]);
  });

  test.for(['../../a.xml', '/../a.xml', '%2E%2E/%2E%2E/a.xml', 'file:///tmp/a.xml', 'https://example.invalid/a.xml'])(
    'the href %s is refused',
    async (href) => {
      expect(await problemOf(() => play('href', `<a href="${href}"/>`))).toMatchObject({ code: 'outside-library' });
    },
  );

  test('a file: URI may name a place in the library', () => {
    const { files } = play('href', `<a href="file://${join(folder, 'library/x/a.xml')}"/>`);
    expect(Object.keys(files)).toEqual(['x/a.xml']);
  });

  test('writing one file twice is an error, however it is spelled', async () => {
    expect((await problemOf(() => play('twice'))).message).toContain('/book/a.xml is written twice');
  });

  test('a run may write the parent that it has read', () => {
    expect(play('parent').files).toEqual({ 'tides/source.xml': '<toc><old/><new/></toc>' });
  });

  test('a format can be computed', () => {
    expect(play('formats').files).toEqual({ 'book/page': '<!DOCTYPE html><html><br>é</html>', 'book/text': 'é' });
  });

  test.for([
    ['ISO-8859-1', '<a>\xE9&#x20ac;</a>'],
    ['windows-1252', '<a>\xE9\x80</a>'],
    ['UTF-16', '\xFE\xFF\0<\0a\0>\0\xE9\x20\xAC\0<\0/\0a\0>'],
  ])('%s gets references for what it lacks', ([encoding, expected]) => {
    const [{ bytes }] = play('encoded', `<a encoding="${encoding}" method="xml"/>`).documents;
    expect(Buffer.from(bytes).toString('latin1')).toBe(expected);
  });

  test.for([
    ['encoding="ISO-8859-1" method="text"', 'lacks the character €'],
    ['encoding="runes" method="xml"', 'the encoding "runes"'],
    ['encoding="UTF-8" method="pdf"', 'the output method "pdf"'],
  ])('%s is an error', async ([attributes, words]) => {
    expect((await problemOf(() => play('encoded', `<a ${attributes}/>`))).message).toContain(words);
  });

  test('a DOCTYPE, CDATA, raw text and indentation go together, and mixed content stays as it is', () => {
    expect(play('markup').files['book/a'].split('\n')).toEqual([
      '<!DOCTYPE a',
      '  SYSTEM "a.dtd">',
      '<a>',
      '   <c><![CDATA[<]]></c>',
      '   <p><br/></p>',
      '   <p>x<b/></p>',
      '</a>',
      '',
    ]);
  });

  test('a computed name may have a prefix, and a computed value is checked', async () => {
    expect(play('computed', '<a names="t:a" indent="no"/>').files['book/a']).toContain('<![CDATA[<]]>');
    const faultOf = async (source) => (await problemOf(() => play('computed', source))).message;
    expect(await faultOf('<a names="t:a" indent="maybe"/>')).toMatch(/indent cannot be "maybe".*XTDE0030/);
    expect(await faultOf('<a names="u:a" indent="no"/>')).toContain('prefixes are declared');
  });

  test('xsl:document with no href writes nothing', () => {
    expect(play('temporary')).toMatchObject({ text: '1', documents: [] });
  });
});

describe('a run', () => {
  const { play } = scenarios(
    {
      params: '<xsl:value-of select="$n + 1"/>',
      messages: '<xsl:message>a &lt; b</xsl:message><xsl:message><b>c</b></xsl:message>',
      terminate: '<xsl:message terminate="yes">no <xsl:value-of select="name(*)"/></xsl:message>',
      error: '<xsl:value-of select="xs:integer(name(*))"/>',
      endless: '<xsl:value-of select="my:deeper(0)"/>',
      copy: '<xsl:copy-of select="."/>',
      lookup: `<xsl:value-of select="doc('words.xml'), unparsed-text('old.txt', 'ISO-8859-1'), document('two.xml', /)"/>`,
      missing: `<xsl:copy-of select="doc('/none.xml')"/>`,
      parse: `<xsl:value-of select="unparsed-text('words.xml') ! string-length(), parse-xml('&lt;b>own&lt;/b>')"/>`,
      keys: `<xsl:value-of select="key('k', ('b', 'a', 'b')) ! @n"/>`,
      arrow: `<xsl:value-of select="('k' => key('a', /)) ! @n, */* => sort((), function($e) { -$e/@n }) => head() => name()"/>`,
      collated: `<xsl:value-of select="sort(*/*, 'http://www.w3.org/2013/collation/UCA?lang=en'), sort(*/*, (), function($e) { -$e/@n })"/>`,
      last: '<xsl:apply-templates select="*/*"/>',
      sort: `<xsl:perform-sort select="'a', 'Z'"><xsl:sort select="."/></xsl:perform-sort>`,
      entity: `<xsl:value-of select="unparsed-entity-uri('chart')"/>`,
    },
    {
      top: `<xsl:param name="n" as="xs:integer" select="0"/><xsl:key name="k" match="*" use="name()"/>
        <xsl:template match="li[not(position() = last())]"><xsl:value-of select="."/></xsl:template>
        <xsl:template match="li"/>
        <xsl:function name="my:deeper"><xsl:param name="n"/><xsl:sequence select="my:deeper($n) + 1"/></xsl:function>`,
      files: {
        'xsl/words.xml': '<!DOCTYPE a [<!ENTITY e "tide">]><a>&e;</a>',
        'xsl/old.txt': Buffer.from('café', 'latin1'),
        'inbox/book/two.xml': '<a>two</a>',
      },
    },
  );

  test('converts a parameter to its declared type', () => {
    expect(play('params', '<a/>', { n: '41' }).text).toBe('42');
  });

  test('passes messages on, as text or as markup', () => {
    expect(play('messages').messages).toEqual(['a < b', '<b>c</b>']);
  });

  test('that a message terminates is an error on the drop', async () => {
    const problem = await problemOf(() => play('terminate', '<title/>'));
    expect(problem).toMatchObject({ file: 'book/one.xml', code: 'terminated' });
    expect(problem.message).toContain('no title');
  });

  test('that fails names the error and the module', async () => {
    expect((await problemOf(() => play('error'))).message).toMatch(/FORG0001 at .*xsl\/main\.xsl:\d+\)/);
  });

  test('that recurses without end says so', async () => {
    expect((await problemOf(() => play('endless'))).message).toContain('endless recursion');
  });

  test('sees every kind of node in its source', () => {
    const source = '<?p v?><a xmlns:b="urn:b" xmlns="urn:a" b:c="&lt;"><!--d-->e<f xmlns=""/></a>';
    expect(play('copy', source).text).toBe(source);
  });

  test('reads lookup files with their entities and encodings, and files beside the drop', () => {
    expect(play('lookup').text).toBe('tide café two');
  });

  test('names a document that is missing', async () => {
    expect((await problemOf(() => play('missing'))).message).toContain('/none.xml does not exist');
  });

  test('parses its own text after it has read a file', () => {
    expect(play('parse').text).toBe('43 own');
  });

  test('finds the nodes of several keys once each, in document order', () => {
    expect(play('keys', '<r><a n="1"/><b n="2"/></r>').text).toBe('1 2');
  });

  test('gives a function its first argument by an arrow', () => {
    expect(play('arrow', '<r><a n="1"/><b n="2"/></r>').text).toBe('1 b');
  });

  test("sorts nodes by a collation, or by a function's keys", () => {
    expect(play('collated', '<r><a n="2">Z</a><a n="1">É</a><a n="10">a</a></r>').text).toBe('a É Z a Z É');
  });

  test('counts siblings for a position that a pattern passes to a function', () => {
    expect(play('last', '<ul><li>a</li><li>b</li><li>c</li></ul>').text).toBe('ab');
  });

  test('sorts by code point where no language is named', () => {
    expect(play('sort').text).toBe('Z a');
  });

  test("knows its source's unparsed entities", () => {
    expect(play('entity', '<!DOCTYPE a [<!ENTITY chart SYSTEM "c.png" NDATA png>]><a/>').text).toBe('c.png');
  });
});

describe('cw:skip', () => {
  const { play } = scenarios(
    { copy: '<xsl:copy-of select="."/><xsl:value-of select="count(*/text())"/>' },
    { top: '<cw:skip xmlns:cw="urn:catchword" elements="p db:note" except-in="title"/>' },
  );

  test('leaves elements out of the source, but not the root, nor those inside an exception', () => {
    const source = '<p>a<p>b<title/></p>c<s><note xmlns="urn:n"/><title><p>d</p></title></s></p>';
    expect(play('copy', source).text).toBe('<p>ac<s><title><p>d</p></title></s></p>1');
  });
});

describe.for(['1.0', '3.0'])('in XSLT %s, declarations that nothing follows', (version) => {
  const unused = '<xsl:variable name="unused" select="1"/>';
  const { play } = scenarios(
    {
      rules: '<out><xsl:apply-templates select="*/*"/></out>',
      blocks: `<out><xsl:if test="*">${unused}</xsl:if><xsl:for-each select="*"><xsl:sort/>${unused}</xsl:for-each>
        <xsl:choose><xsl:when test="*">${unused}</xsl:when></xsl:choose><xsl:call-template name="idle"/>
        <in>${unused}</in></out>`,
    },
    {
      root: `version="${version}"`,
      top: `<xsl:template match="a"> <xsl:param name="p" tunnel="yes"/> </xsl:template>
        <xsl:template match="b" name="idle">${unused}</xsl:template>
        <xsl:template match="c"><xsl:param name="p"/><never xsl:use-when="false()"/></xsl:template>`,
    },
  );

  test('make a template rule that gives nothing', () => {
    expect(play('rules', '<r><a>1</a><b>2</b><c>3</c><d>4</d></r>').text.trim()).toBe('<out>4</out>');
  });

  test('make a block that gives nothing', () => {
    expect(play('blocks').text.trim()).toBe('<out><in/></out>');
  });
});
