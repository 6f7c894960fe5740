<?xml version="1.0" encoding="UTF-8"?>
<!--
  What a DocBook cross-reference reads as. The mode _:name gives a target's name as nodes to process, like _:content.
  It has no number that depends on the book; a page adds that (see reader/common/docbook-numbers.xsl).
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:key name="_:by-id" match="*[@xml:id or @id]" use="(@xml:id, @id)[1]"/>

  <!-- The id that an element with no text of its own refers to, if it is such an element. -->
  <xsl:function name="_:referred-id">
    <xsl:param name="link"/>
    <xsl:sequence select="$link[self::*:xref | self::*:link | self::*:biblioref][not(* | text()[normalize-space()])]
      ! (@endterm, @linkend, @xlink:href[starts-with(., '#')] ! substring(., 2))[1] ! string()"/>
  </xsl:function>

  <!-- Titles may refer to each other, so the chain is cut short. -->
  <xsl:template match="*:xref | *:link[_:referred-id(.)] | *:biblioref" mode="_:text">
    <xsl:param name="_:rich" select="false()" tunnel="yes"/>
    <xsl:param name="_:followed" select="()" tunnel="yes"/>
    <xsl:variable name="id" select="_:referred-id(.)"/>
    <xsl:variable name="target" select="$id ! key('_:by-id', ., root(current()))[1]"/>
    <xsl:choose>
      <xsl:when test="not($id)">
        <xsl:apply-templates mode="_:text"/>
      </xsl:when>
      <xsl:when test="$target and not($id = $_:followed) and count($_:followed) lt 3">
        <xsl:apply-templates select="$target[current()/@endterm]/node(), $target[not(current()/@endterm)] ! _:name(.)"
          mode="_:text">
          <xsl:with-param name="_:followed" select="$_:followed, $id" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:when test="$_:rich and not($target)">
        <cw:ref id="{$id}">{translate($id, '-_', '  ')}</cw:ref>
      </xsl:when>
      <xsl:otherwise>{translate($id, '-_', '  ')}</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:name" as="node()*">
    <xsl:param name="target"/>
    <xsl:choose>
      <xsl:when test="$target/@xreflabel">{$target/@xreflabel}</xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="$target" mode="_:name"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- What has no name of its own, such as a paragraph, goes by that of what holds it. -->
  <xsl:template match="*" mode="_:name">
    <xsl:variable name="titles" select="_:titles(.)"/>
    <xsl:choose>
      <xsl:when test="$titles">
        <xsl:sequence select="$titles"/>
      </xsl:when>
      <xsl:when test="_:default-title(.)">{_:default-title(.)}</xsl:when>
      <xsl:when test="_:inline-name(.) or self::*:title | self::*:titleabbrev | self::*:subtitle | self::*:bridgehead
        | self::*:term | self::*:firstterm | self::*:refname | self::*:refentrytitle | self::*:phrase[node()]
        | self::*:application | self::*:productname | self::*:personname | self::*:acronym | self::*:abbrev
        or starts-with(local-name(), 'gui')">
        <xsl:sequence select="_:content(.)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="parent::* ! _:name(.)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:varlistentry | *:glossentry | *:production | *:table[*:caption]" mode="_:name">
    <xsl:sequence select="(*:term | *:glossterm | *:lhs | *:caption)[1]/node()"/>
  </xsl:template>

  <xsl:template match="*:refentry" mode="_:name">
    <xsl:sequence select="_:titles(.)[1]/node(), *:refmeta/*:manvolnum"/>
  </xsl:template>

  <xsl:template match="*:biblioentry[*:abbrev] | *:bibliomixed[*:abbrev]" mode="_:name">
    <xsl:sequence select="_:between('[', *:abbrev[1]/node(), ']')"/>
  </xsl:template>

  <xsl:template match="*:qandaentry | *:question" mode="_:name">
    <xsl:sequence select="((. | *:question)/(*:para | *:simpara))[1]/node()"/>
  </xsl:template>

  <xsl:template match="*:step[not(parent::*:stepalternatives)]" mode="_:name">
    <xsl:text>Step </xsl:text>
    <xsl:number level="multiple" count="*:step[not(parent::*:stepalternatives)]" from="*:procedure" format="1.a.i.A.I"/>
  </xsl:template>

  <xsl:template match="*:orderedlist/*:listitem" mode="_:name">
    <xsl:number value="max((0, _:first-number(..) + count(preceding-sibling::*:listitem)))" format="{_:numeration(..)}"/>
  </xsl:template>

  <xsl:template match="*:co" mode="_:name">({_:callout-number(.)})</xsl:template>

  <xsl:function name="_:callout-number" as="xs:integer">
    <xsl:param name="mark"/>
    <xsl:variable name="listing" select="($mark/ancestor::*[self::*:programlisting | self::*:screen | self::*:synopsis
      | self::*:literallayout][1], $mark/..)[1]"/>
    <xsl:sequence select="count($listing//*:co[. &lt;&lt; $mark]) + 1"/>
  </xsl:function>

  <xsl:function name="_:first-number" as="xs:integer">
    <xsl:param name="list"/>
    <xsl:sequence select="xs:integer(($list/@startingnumber[. castable as xs:integer], 1)[1])"/>
  </xsl:function>

  <xsl:function name="_:numeration" as="xs:string">
    <xsl:param name="list"/>
    <xsl:sequence select="(map {'loweralpha': 'a', 'upperalpha': 'A', 'lowerroman': 'i', 'upperroman': 'I'}
      (string($list/@numeration)), '1')[1]"/>
  </xsl:function>
</xsl:stylesheet>
