import { expect, test } from 'vitest';
import { textOf } from '../support/pages.js';
import { docbook } from './drops.js';
import { builtInsFor } from './run-built-in.js';

const TARGETS = `<para>See <phrase xml:id="labelled" xreflabel="the grill">it</phrase>.</para>
  <variablelist>
    <varlistentry><term>Before</term><listitem><variablelist/><!-- </variablelist> --></listitem></varlistentry>
    <varlistentry xml:id="term"><term><option>preheat</option></term></varlistentry>
  </variablelist>
  <procedure><step/><step><substeps><step/><step xml:id="step"/></substeps></step></procedure>
  <orderedlist numeration="loweralpha"><listitem/><listitem xml:id="item"/></orderedlist>
  <screen><co/><replaceable><co xml:id="mark"/></replaceable></screen>
  <example><title>First</title></example><example xml:id="example"><title>Loaf</title></example>
  <section xml:id="rye"><title>Rye<remark>Hidden</remark></title><para xml:id="plain">Dark.</para></section>
  <refentry xml:id="man"><refmeta><refentrytitle>bake</refentrytitle><manvolnum>1</manvolnum></refmeta></refentry>`;

const builtIns = (content, attributes = '') =>
  builtInsFor(Buffer.from(docbook('chapter', 'Oven', content, attributes)));
const plain = (markup) => textOf(markup.replace(/<[^>]*>/g, ''));

test.each([
  ['<keycombo> <keycap function="control"/> <keycap>C</keycap> </keycombo>', 'Ctrl+C'],
  ['<keycombo action="seq"><keycap>g</keycap><keycap>g</keycap></keycombo>', 'g g'],
  [
    '<menuchoice><shortcut><keycap>F3</keycap></shortcut><guimenu>File</guimenu><guimenuitem>Open</guimenuitem></menuchoice>',
    'File › Open (F3)',
  ],
  ['<quote>A <quote>big</quote> one</quote>', '“A ‘big’ one”'],
  ['<trademark class="registered">Loaf</trademark> <trademark>Bun</trademark>', 'Loaf® Bun™'],
  ['<citerefentry> <refentrytitle>ls</refentrytitle> <manvolnum>1</manvolnum> </citerefentry>', 'ls(1)'],
  ['<refname>ls</refname><refname>dir</refname><refpurpose>list files</refpurpose>', 'ls, dir — list files'],
  ['<personname><firstname>Author</firstname><surname>One</surname></personname>', 'Author One'],
  ['ls <optional>-l</optional><remark>Hidden</remark>', 'ls [-l]'],
  ['<xref linkend="labelled"/>, <xref linkend="term"/>, <link linkend="rye"/>', 'the grill, preheat, Rye'],
  ['<xref linkend="step"/>, <xref linkend="item"/>, <xref linkend="mark"/>', 'Step 2.b, b, (2)'],
  ['<xref linkend="example"/>, <xref linkend="plain"/>, <xref linkend="man"/>', 'Loaf, Rye, bake(1)'],
  ['<xref linkend="rye" endterm="plain"/> <link linkend="rye">Own</link>', 'Dark. Own'],
  ['On <xref linkend="self"/>', 'On On self'],
])('the title %s reads alike in its entry and on its page', (title, text) => {
  const { results, page } = builtIns(`<section xml:id="self"><title>${title}</title></section>${TARGETS}`);
  expect(plain(/#self"[^>]*><title>(.*?)<\/title>/s.exec(results().join(''))[1])).toBe(text);
  expect(plain(/<h2>(.*?)<\/h2>/s.exec(page())[1])).toBe(text);
  expect(results()).toEqual(results({ skips: false }));
});

test('a reference in running text has the number that the caption has, or what its style selects', () => {
  const styles = ['', 'select:label nopage', 'select: title', 'select:labelnumber'];
  const references = styles.map((style) => `<xref linkend="example" xrefstyle="${style}"/>`).join('|');
  const text = plain(builtIns(`<para>${references}</para>${TARGETS}`, 'label="3"').page());
  expect(text).toContain('Example 3.2, “Loaf”|Example 3.2|Loaf|3.2');
  expect(text).toMatch(/Example 3.1. First\s*Example 3.2. Loaf/);
  expect(text).not.toContain('Hidden');
});
