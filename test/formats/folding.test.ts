import { expect, test } from 'vitest';
import { foldingReadPlan, readPlan, recognizeFormat } from '../../src/formats/formats.js';
import { readXml } from '../../src/xml/read-xml.js';
import { builtInsFor, descendantsOf } from './run-built-in.js';

const book = (content) => `<book xmlns="http://docbook.org/ns/docbook" xmlns:xl="http://www.w3.org/1999/xlink">
<title>Tides</title><para>Of the book itself.</para>${content}</book>`;
const chapter = (content) => `<chapter><title>Ebb</title>\n${content}\n</chapter>`;
const ALL_TEXT = String.fromCodePoint(
  ...Array.from({ length: 0x3100 }, (_, code) => code).filter((code) => code >= 0xa0 && code !== 0x2028),
  0xfeff,
  0xfffd,
  0x1f30a,
);
const PLAIN = [
  '<para>One <emphasis role="it\'s">and</emphasis> "two"\t&amp; &lt;three&gt;<sbr/>\n</para>',
  `<para z="&lt;&amp;&gt;${ALL_TEXT}" xml:lang="sv" a=""><link xl:href="a.png">${ALL_TEXT}</link></para>`,
  '<itemizedlist><listitem><para>Item</para></listitem></itemizedlist>',
];
const OTHERS = [
  '<para>&#233; &quot; &#13;</para>',
  '<para>a > b</para>',
  '<para>\u0085\u2028</para>',
  "<para role='x'>Quotes</para>",
  '<para\nrole="x" >Spaces</para >',
  '<para role="a\nb">A line end</para>',
  '<para><sbr></sbr></para>',
  '<para><![CDATA[<a>]]><!-- b --><?c  d?></para>',
  '<para xmlns:xl="http://www.w3.org/1999/xlink">Declared again</para>',
  '<para><anchor xml:id="here"/>A target</para>',
];

const countParagraphs = (xml, planOf) => {
  const plan = (peek) => planOf(recognizeFormat(peek), peek);
  return descendantsOf(readXml(Buffer.from(xml), { file: 'b.xml', plan }).root).filter(({ local }) => local === 'para')
    .length;
};

test('a whole book is split into the same bytes with its paragraphs folded as without', () => {
  const mixed = [...PLAIN, ...OTHERS].flatMap((one) => [one, PLAIN[0]]);
  const xml = book(`${chapter(mixed.join('\n'))}
    <part><title>Flood</title><para>Of the part.</para>
      ${chapter(`<section><title>Neap</title>${PLAIN.join('')}&#32;${PLAIN[0]} text ${PLAIN[0]}</section>`)}
      <chapter><para>No title.</para><para>None.</para></chapter>
    </part>`);
  const { results } = builtInsFor(Buffer.from(xml));
  expect(results({ folds: true })).toEqual(results());
});

test('only paragraphs that a copy would write anew are nodes', () => {
  const plain = book(chapter(PLAIN.join('\n').repeat(10)));
  expect([countParagraphs(plain, readPlan), countParagraphs(plain, foldingReadPlan)]).toEqual([31, 1]);
  expect(countParagraphs(book(chapter(OTHERS.join(''))), foldingReadPlan)).toBe(1 + OTHERS.length);
});
