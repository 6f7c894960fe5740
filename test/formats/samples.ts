// One chapter of each format, with sections, notes, a figure, a table, code and references.
// Each word that a reader must see starts with "see".

const MATH = '<m:math xmlns:m="http://www.w3.org/1998/Math/MathML"><m:mi>seeMath</m:mi></m:math>';
const CALS = '<tgroup cols="2"><tbody><row><entry>seeCell</entry><entry>seeNext</entry></row></tbody></tgroup>';
const ROWS = '<tr><td>seeCell</td><td>seeNext</td></tr>';
const UNKNOWN = '<unheard-of>seeUnknown</unheard-of>';

const JATS_BODY = `<body>
  <sec id="first"><label>1</label><title>seeFirst <italic>seeItalic</italic><fn><p>seeTitleNote</p></fn></title>
    <p>seeText<xref ref-type="fn" rid="note">1</xref> <xref ref-type="bibr" rid="work">seeCitation</xref> ${UNKNOWN}</p>
    <fig><label>seeLabel</label><caption><p>seeCaption</p></caption>
      <graphic xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="art/gull.png"/></fig>
    <sec><title>seeInner</title>
      <table-wrap><table>${ROWS}</table></table-wrap><preformat>seeCode</preformat><disp-formula>${MATH}</disp-formula>
    </sec>
  </sec>
</body>
<back>
  <fn-group><fn id="note"><p>seeNote</p></fn></fn-group>
  <ref-list><title>seeWorks</title><ref id="work"><element-citation>
    <person-group><name><surname>seeSurname</surname></name></person-group><source>seeSource</source><year>1900</year>
  </element-citation></ref></ref-list>
</back>`;

const CONTRIBUTORS = `<contrib-group>
  <contrib contrib-type="author"><name><surname>seeOne</surname><given-names>Author</given-names></name></contrib>
  <contrib contrib-type="author"><collab>seeTwo</collab></contrib>
</contrib-group>`;

export const SAMPLES = {
  native: `<document uri="/book/one.xml" sort="1">
    <metadata><title>seeTitle</title><parent-uri>book</parent-uri><author>seeOne</author><author>seeTwo</author></metadata>
    <body><section id="first"><title>seeFirst <em>seeItalic</em><footnote>seeTitleNote</footnote></title>
      <p>seeText<footnote>seeNote</footnote> ${UNKNOWN} ${MATH}</p>
      <figure><img src="art/gull.png"/><title>seeCaption</title></figure>
      <list><title>seeList</title><item>seeItem</item></list>
      <section><title>seeInner</title><table>${ROWS}</table><pre>seeCode</pre></section>
    </section></body></document>`,

  jats: `<article article-type="research-article"><front>
    <journal-meta><journal-title>Tides</journal-title><issn>0000-0000</issn></journal-meta>
    <article-meta><article-id pub-id-type="doi">10.5555/1</article-id>
      <title-group><article-title>seeTitle</article-title></title-group>${CONTRIBUTORS}
      <pub-date><month>Mar</month><year>1900</year></pub-date><volume>1</volume><issue>2</issue>
      <fpage seq="a">3</fpage><lpage>4</lpage><abstract><p>seeAbstract</p></abstract>
    </article-meta></front>${JATS_BODY}</article>`,

  bits: `<book-part seq="1"><book-part-meta><title-group><title>seeTitle</title></title-group>${CONTRIBUTORS}
    </book-part-meta>${JATS_BODY}</book-part>`,

  docbook: `<chapter xmlns="http://docbook.org/ns/docbook" label="1">
    <info><title>seeTitle</title><author><personname>seeOne</personname></author><author><orgname>seeTwo</orgname></author></info>
    <section xml:id="first"><title>seeFirst <emphasis>seeItalic</emphasis><footnote><para>seeTitleNote</para></footnote></title>
      <para>seeText<footnote><para>seeNote</para></footnote> <xref linkend="work"/> ${UNKNOWN}</para>
      <figure><title>seeCaption</title><mediaobject><imageobject><imagedata fileref="art/gull.png"/></imageobject></mediaobject></figure>
      <section><title>seeInner</title>
        <informaltable>${CALS}</informaltable><programlisting>seeCode</programlisting><equation>${MATH}</equation>
      </section>
    </section>
    <bibliography><title>seeWorks</title><biblioentry xml:id="work"><abbrev>seeAbbrev</abbrev><title>seeSource</title></biblioentry></bibliography>
    </chapter>`,

  tei: `<div xmlns="http://www.tei-c.org/ns/1.0" n="1"><head>seeTitle</head>
    <div xml:id="first"><head>seeFirst <hi>seeItalic</hi><note>seeTitleNote</note></head>
      <p>seeText<note>seeNote</note> <choice><sic>seeSic</sic><corr>seeCorr</corr></choice> ${UNKNOWN}</p>
      <figure><graphic url="art/gull.png"/><head>seeCaption</head></figure>
      <div><head>seeInner</head>
        <table><row><cell>seeCell</cell><cell>seeNext</cell></row></table><eg>seeCode</eg><formula>${MATH}</formula>
        <lg><l>seeVerse</l></lg><listBibl><head>seeWorks</head><bibl>seeSource</bibl></listBibl>
      </div>
    </div></div>`,

  dita: `<topic id="one"><title>seeTitle</title><prolog><author>seeOne</author><author>seeTwo</author></prolog>
    <body><section id="first"><title>seeFirst <i>seeItalic</i><fn>seeTitleNote</fn></title>
      <p>seeText<fn>seeNote</fn> <xref href="#one/first"/> ${UNKNOWN}</p>
      <fig><title>seeCaption</title><image href="art/gull.png"/></fig>
    </section></body>
    <topic id="two"><title>seeInner</title><body><section id="first"><title>seeNamesake</title>
      <table>${CALS}</table><codeblock>seeCode</codeblock><mathml>${MATH}</mathml>
    </section></body></topic></topic>`,

  xhtml: `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
    <head><title>Site</title></head><body><h1>seeTitle</h1>
    <section id="first"><h2>seeFirst <em>seeItalic</em><span data-type="footnote">seeTitleNote</span></h2>
      <p>seeText<a epub:type="noteref" href="#note">1</a> ${UNKNOWN} ${MATH}</p>
      <figure><img src="art/gull.png" alt=""/><figcaption>seeCaption</figcaption></figure>
      <h3>seeInner</h3><table>${ROWS}</table><pre>seeCode</pre>
      <aside epub:type="footnote" id="note"><p>seeNote</p></aside>
    </section></body></html>`,
};
