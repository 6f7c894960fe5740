import { expect, test } from 'vitest';
import { unzip } from '../../export/unzip.js';
import { makeSite } from '../../support/site.js';
import { checkedProblems, docbook, inBrief, page } from './support.js';

const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"';
const topic = (id, body) => `<topic id="${id}"><title>${id}</title><body>${body}</body></topic>`;

const DROPS = {
  'native/1.xml': `<document uri="/elsewhere/one.xml" sort="1"><metadata><title>One</title><parent-uri>native</parent-uri></metadata>
    <body><p><link href="none.xml">gone</link> <link href="https://example.invalid/">away</link></p>
    <img src="gull.png"/></body></document>`,

  'jats/a.xml': `<article ${XLINK}><front><article-meta><title-group><article-title>A</article-title></title-group></article-meta></front>
    <body><p><xref ref-type="bibr" rid="B1 B2">1, 2</xref></p>
    <fig id="B1"><graphic
      xlink:href="print.tif"/><graphic xlink:href="web.tif"/></fig></body></article>`,
  'jats/print.tif': 'tif',
  'jats/web.png': 'png',

  'bits/a.xml': `<book-part-wrapper><book-part><book-part-meta><title-group><title>A</title></title-group></book-part-meta>
    <body><p><xref rid="nowhere"/></p></body></book-part></book-part-wrapper>`,

  'kiln/book.xml': docbook(
    'book',
    'xml:id="whole"',
    '<title>Kilns</title><part xml:id="part"><title>Part</title><xi:include href="a.xml"/><xi:include href="b.xml"/></part>',
  ),
  'kiln/a.xml': docbook(
    'chapter',
    '',
    `<title>A</title><para><xref linkend="whole"/><xref linkend="part"/><xref linkend="b"/></para>
    <para os="mac"><xref linkend="gas-checks"/><xref linkend="only-on-mac"/></para>
    <para><xref linkend="gas-checks"/><xref linkend="gas-checks"/><xref linkend="mac"/></para>
    <para><olink targetdoc="other" targetptr="far">far</olink></para><xi:include href="parts/piece.xml"/>`,
  ),
  'kiln/parts/piece.xml': docbook(
    'para',
    '',
    '\n\n<inlinemediaobject><imageobject><imagedata fileref="x.png"/></imageobject></inlinemediaobject>',
  ),
  'kiln/b.xml': docbook('chapter', 'xml:id="b"', '<title>B</title><para os="mac" xml:id="mac"/>'),

  'tei/novel.xml': `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Novel</title>
    <editor xml:id="ed">Ed</editor></titleStmt></fileDesc></teiHeader><text><body>
    <div type="chapter"><head>One</head><p><ref target="#ed">Ed</ref><ptr target="#two"/><ptr target="#lost"/></p></div>
    <div type="chapter" xml:id="two"><head>Two</head><p><ptr target="#lost"/><ref target="#two #second">both</ref></p></div>
    </body></text></TEI>`,

  'web/a.xhtml': page(
    'A',
    '<p><a href="b.xhtml#old">x</a><a href="b">y</a><a href="#top">z</a>\n<a href="b.xhtml#new">w</a></p>',
  ),
  'web/b.xhtml': page('B', '<p><a name="old">B</a></p>'),

  'pump/big.ditamap': `<map><title>Big</title><keydef keys="model"><topicmeta><keywords><keyword>P9</keyword></keywords></topicmeta></keydef>
    <topicref href="a.dita"/><topicref href="b.md" format="markdown"/></map>`,
  'pump/small.ditamap': '<map><title>Small</title><topicref href="a.dita"/></map>',
  'pump/store.dita': topic(
    'store',
    '\n<p id="p"><image href="art/valve.png"/></p><table><tgroup><tbody><row id="row"><entry>Reused</entry><entry conref="#./cell"/></row><row><entry id="cell">twice</entry></row></tbody></tgroup></table>',
  ),
  'pump/a.dita': topic(
    'a',
    `<p><keyword keyref="model"/> <xref keyref="model-page" href="https://example.invalid/"/></p>
    <note conref="warnings.dita#warnings/hot-oil"/>
    <ul><li conref="store.dita#store/item"/></ul><p conref="store.dita#store/p"/>
    <table><tgroup cols="1"><tbody><row conkeyref="rows/first"/><row conref="store.dita#store/row"/></tbody></tgroup></table>
    <p><xref href="../api/index.html" scope="peer" format="html">API</xref><term keyref="lift">lift</term></p>
    <section><title conref="#a/heading"/></section>`,
  ),
  'pump/b.md': '# B\n\nSee none.md, or\n[this](none.md).\n\n<p><span data-keyref="size"/></p>\n',
};

test('every format has its dead references reported where they are written, and marked on its pages', async () => {
  const service = await makeSite(DROPS).serve(['--param', 'profile.os=linux']);
  const both = 'in the books pump/big, pump/small';
  expect(inBrief(await checkedProblems(service))).toEqual([
    'bits/a.xml:2 broken-link in the book bits, no chapter has the id "nowhere"',
    'jats/a.xml:2 broken-link in the book jats, no chapter has the id "B2"',
    'jats/a.xml:4 missing-image the image jats/print.tif cannot be shown on a page',
    'kiln/a.xml:3 broken-link in the book kiln, no chapter has the id "gas-checks"',
    'kiln/a.xml:3 broken-link in the book kiln, no chapter has the id "mac"',
    'kiln/parts/piece.xml:3 missing-image the image kiln/x.png is not in the inbox',
    'native/1.xml:2 broken-link a link leads to native/none.xml, which is not in the inbox',
    'native/1.xml:3 missing-image the image native/gull.png is not in the inbox',
    'pump/a.dita:1 unresolved-reference in the book pump/small, no map defines the key "model"',
    'pump/a.dita:2 unresolved-reference a conref leads to pump/warnings.dita, which is not in the inbox',
    `pump/a.dita:3 unresolved-reference ${both}, a conref leads to pump/store.dita#store/item, which is missing, is excluded or refers back`,
    `pump/a.dita:4 unresolved-reference ${both}, no map defines the key "rows"`,
    `pump/a.dita:5 unresolved-reference ${both}, no map defines the key "lift"`,
    `pump/a.dita:6 unresolved-reference ${both}, a conref leads to pump/a.dita#a/heading, which is missing, is excluded or refers back`,
    'pump/b.md:4 broken-link a link leads to pump/none.md, which is not in the inbox',
    'pump/b.md:6 unresolved-reference in the book pump/big, no map defines the key "size"',
    'pump/store.dita:2 missing-image the image pump/art/valve.png is not in the inbox',
    'tei/novel.xml:3 broken-link in the book tei/novel, no chapter has the id "lost"',
    'tei/novel.xml:4 broken-link in the book tei/novel, no chapter has the id "second"',
    'web/a.xhtml:2 broken-link in the book web, web/b.xhtml has no element with the id "new"',
  ]);

  const gapsIn = (html) => [...html.matchAll(/<span class="gap">([^<]*)/g)].map(([, text]) => text);
  const kiln = await service.text('/read/kiln/a.xml');
  expect(gapsIn(kiln)).toEqual(['[gas-checks]', '[gas-checks]', '[mac]']);
  expect(kiln).toMatch(/class="xref[^>]*>Kilns</);
  expect(gapsIn(await service.text('/read/elsewhere/one.xml'))).toEqual(['gone']);
  expect(await service.text('/read/web/a.xhtml')).toContain('href="/read/web/b.xhtml">y<');
  const gaps = ['[model]', '[warnings.dita#warnings/hot-oil]', '[store.dita#store/item]', '[rows/first]'];
  const pump = await service.text('/read/pump/a.dita?book=pump/small');
  expect(gapsIn(pump)).toEqual(gaps);
  expect(pump).toMatch(/<td>Reused<\/td><td[^>]*>twice<\/td>/);
  const epub = unzip(Buffer.from(await (await service.fetch('/books/pump%2Fbig/epub')).arrayBuffer()));
  expect(gapsIn(epub['EPUB/chapter-1.xhtml'].toString())).toEqual(gaps.slice(1));
});
