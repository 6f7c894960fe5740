<?xml version="1.0" encoding="UTF-8"?>
<!--
  What all formats share: the parameter, the outputs, and how a book is named.

  The modes cw:book, cw:book-title, cw:title, cw:sort and cw:entry are the hooks of docs/formats.md. Names with the
  prefix _ are private. A built-in hook wraps its answer in _:derived where the drop did not state it, which is how
  a guess is told from an override.

  Each format declares itself to src/formats/ in a cw:format. Every value is a list of words, of which one must fit.
    cw:recognize  namespace (none by default, or #any), root, doctype (a lower-case word of its identifiers), attribute
                  (of the root, optionally "containing" a text) and child (among the first, #entity or #none). The
                  highest priority wins: 90 for a sure sign, 50 for a DOCTYPE, 40 for an attribute, 30 for a child, 0
                  for the name alone.
    cw:lists      Under a "root" (with an "attribute" that "is" a value), an include is listed and not expanded where all
                  its ancestors are "in", the nearest is a "parent" (if given), and its target is missing or among the
                  "divisions".
    cw:skip       The stylesheet never looks at these "elements", "except-in" others and "unless-root" is one of those.

  What runs for every drop declares few types and avoids regular expressions, which are slow in this engine.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="text.xsl"/>

  <xsl:param name="file" as="xs:string" required="yes"/>

  <xsl:output method="xml" encoding="UTF-8" omit-xml-declaration="yes"/>
  <!-- Named, so that an importing stylesheet's xsl:output does not reach these documents. -->
  <xsl:output name="_:xml" method="xml" encoding="UTF-8"/>

  <xsl:mode name="cw:book-title" on-no-match="deep-skip"/>

  <xsl:function name="_:book-title" as="xs:string">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="$root" mode="cw:book-title"/>
    </xsl:variable>
    <xsl:sequence select="_:join($title)"/>
  </xsl:function>

  <!-- The result of cw:book, as a book URI. It may have named the parent document. -->
  <xsl:function name="_:book-uri" as="xs:string">
    <xsl:param name="said" as="item()*"/>
    <xsl:sequence select="normalize-unicode(_:trim(string-join($said)))
      ! (if (contains('/' || . || '/', '//') or ends-with(., 'source.xml')) then _:trim-book-uri(.) else .)"/>
  </xsl:function>

  <xsl:function name="_:trim-book-uri">
    <xsl:param name="uri"/>
    <xsl:variable name="steps" select="tokenize(string($uri), '/')[.][position() lt last() or . ne 'source.xml']"/>
    <xsl:sequence select="if (exists($steps)) then string-join($steps, '/') else '_unfiled'"/>
  </xsl:function>

  <xsl:function name="_:folder-book" as="element(_:derived)">
    <_:derived>{_:book-uri(_:folder($file))}</_:derived>
  </xsl:function>

  <!-- One element for each different value. -->
  <xsl:function name="_:fields" as="element()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="values" as="xs:string*"/>
    <xsl:for-each select="distinct-values($values[.])">
      <xsl:element name="{$name}">{.}</xsl:element>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
