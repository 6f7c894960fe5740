<?xml version="1.0" encoding="UTF-8"?>
<book id="pilot" lang="en">
  <bookinfo>
    <title>A Pilot’s Guide to the Estuary</title>
    <author><firstname>A.</firstname><surname>Author</surname></author>
    <copyright><year>2004</year><year>2005</year><holder>A. Publisher</holder></copyright>
    <legalnotice id="notice"><para>Not to be used for navigation.</para></legalnotice>
  </bookinfo>
  <preface id="preface">
    <title>Before you sail</title>
    <para>Read <xref linkend="tides"/> first, then <xref linkend="ranges"/> and <link linkend="buoys">the buoys</link>.</para>
  </preface>
  <part id="water">
    <title>The water</title>
    <chapter id="tides">
      <title>Tides &amp; <emphasis>streams</emphasis></title>
      <para>The flood<indexterm><primary>flood</primary></indexterm> runs for five hours<footnote><para>Six at
        neaps.</para></footnote>, and a café berth costs €5.</para>
      <sect1 id="springs">
        <title>Springs</title>
        <para>See <ulink url="https://example.org/tides?port=1&amp;day=2">the tables</ulink>.</para>
        <note><para>A <quote>spring</quote> has nothing to do with the season.</para></note>
        <orderedlist numeration="lowerroman">
          <listitem><para>Check the moon.</para></listitem>
          <listitem><para>Add two days.</para></listitem>
        </orderedlist>
      </sect1>
      <sect1 id="neaps">
        <title>Neaps<indexterm><primary>tide</primary><secondary>neap</secondary></indexterm></title>
        <table id="ranges">
          <title>Ranges in metres</title>
          <tgroup cols="3">
            <colspec colname="port"/><colspec colname="spring"/><colspec colname="neap"/>
            <thead><row><entry>Port</entry><entry>Spring</entry><entry>Neap</entry></row></thead>
            <tbody>
              <row><entry morerows="1">Bar</entry><entry>5.1</entry><entry>2.4</entry></row>
              <row><entry namest="spring" nameend="neap">Less in a northerly</entry></row>
            </tbody>
          </tgroup>
        </table>
        <sect2>
          <title>The rule of twelfths</title>
          <programlisting>if (hour &lt; 3) {
  rise = hour / 12;
}</programlisting>
        </sect2>
      </sect1>
    </chapter>
    <chapter id="buoys">
      <?dbhtml dir="marks"?>
      <title>Buoys</title>
      <figure id="cardinal">
        <title>A north cardinal</title>
        <mediaobject><imageobject><imagedata fileref="north.png" width="50%"/></imageobject></mediaobject>
      </figure>
      <variablelist>
        <varlistentry><term>Can</term><listitem><para>Leave it to <glossterm linkend="port">port</glossterm>.</para></listitem></varlistentry>
      </variablelist>
      <procedure><step><para>Call on <literal>16</literal>.</para></step><step><para>Wait.</para></step></procedure>
    </chapter>
  </part>
  <appendix>
    <title>Questions</title>
    <qandaset><qandaentry><question><para>Is there fuel?</para></question><answer><para>At the quay.</para></answer></qandaentry></qandaset>
  </appendix>
  <glossary id="glossary">
    <glossentry id="port"><glossterm>Port</glossterm><glossdef><para>Left, facing the bow.</para></glossdef></glossentry>
  </glossary>
  <bibliography id="reading">
    <biblioentry><title>Sailing Directions</title><pubdate>1901</pubdate></biblioentry>
  </bibliography>
  <index id="terms"/>
</book>
