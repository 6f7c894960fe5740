<?xml version="1.0" encoding="UTF-8"?>
<!-- XHTML, EPUB content documents and HTMLBook. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/book.xsl"/>
  <xsl:import href="common/xhtml-text.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="xhtml">
    <cw:recognize namespace="http://www.w3.org/1999/xhtml" priority="90"/>
    <cw:recognize root="html" priority="90"/>
    <cw:recognize root="section div body nav article" attribute="data-type" priority="40"/>
    <cw:recognize root="section article" child="h1 h2 header hgroup" priority="30"/>
    <cw:skip elements="p ul ol dl table figure blockquote pre aside svg" except-in="hgroup h1 h2 h3 h4 h5 h6"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:call-template name="_:chapter">
        <xsl:with-param name="language" select="((*:body, .) ! (@xml:lang, @lang))[1]"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title" select="_:rich(_:heading-candidates(_:main-heading(.)))"/>
    <xsl:choose>
      <xsl:when test="$title">
        <xsl:sequence select="_:as-one($title)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="_:filing-form">
    <xsl:sequence select="_:plain((_:main-heading(.)/ancestor-or-self::*[@data-sortas][1]/@data-sortas,
      *:head/*:meta[@name = ('file-as', 'sort-as')]/@content))"/>
  </xsl:template>

  <xsl:function name="_:inline-name" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="local-name($element)[. = tokenize('b cite code em i kbd q s samp strong sub sup u var')]"/>
  </xsl:function>

  <!-- A heading beside a title in an hgroup is that title's label. -->
  <xsl:function name="_:label-of">
    <xsl:param name="heading"/>
    <xsl:sequence select="_:stated-label(($heading[not(_:types(.) = 'title')][parent::*:hgroup/*[_:types(.) = 'title']],
      $heading/*[_:types(.) = 'label'], $heading[*[_:types(.) = 'title']]/*[_:types(.) = 'ordinal']))"/>
  </xsl:function>

  <!-- HTMLBook numbers these three, and no sections. -->
  <xsl:function name="_:counter" as="attribute()*">
    <xsl:param name="heading"/>
    <xsl:variable name="type" select="$heading/ancestor::*[@data-type][1]/string(@data-type)"/>
    <xsl:for-each select="$type ! map {'chapter': '1', 'appendix': 'A', 'part': 'I'}(.)">
      <xsl:attribute name="cw:counter" select="$type"/>
      <xsl:attribute name="cw:format" select="."/>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:variable name="main" select="_:main-heading(.)"/>
    <xsl:sequence select="_:conditions(($main, *:body)[1]/ancestor-or-self::*), _:label-of($main), _:counter($main)"/>
    <title><xsl:sequence select="_:title-content($_:title)"/></title>
    <xsl:call-template name="_:outline">
      <xsl:with-param name="headings" select="(_:headings(.) except $main)[_:heading-text(.)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="_:outline">
    <xsl:param name="headings" as="element()*"/>
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:variable name="top" select="min($headings ! _:level(.))"/>
    <xsl:for-each-group select="$headings" group-starting-with="*[_:level(.) eq $top]">
      <xsl:choose>
        <xsl:when test="_:level(.) eq $top">
          <toc-entry uri="{$_:uri}#{_:id(_:target(.))}">
            <xsl:sequence select="_:conditions(ancestor-or-self::*), _:label-of(.)"/>
            <title><xsl:sequence select="_:rich(_:heading-candidates(.))"/></title>
            <xsl:call-template name="_:outline">
              <xsl:with-param name="headings" select="tail(current-group())"/>
            </xsl:call-template>
          </toc-entry>
        </xsl:when>
        <xsl:otherwise>
          <xsl:call-template name="_:outline">
            <xsl:with-param name="headings" select="current-group()"/>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

  <!-- The section that a heading opens, where that has an id; else the heading. -->
  <xsl:function name="_:target" as="element()">
    <xsl:param name="heading" as="element()"/>
    <xsl:variable name="section" select="$heading/ancestor::*[not(self::*:hgroup | self::*:header)][1]"/>
    <xsl:sequence select="($section[self::*:section | self::*:article][@id][_:headings(.)[1] is $heading], $heading)[1]"/>
  </xsl:function>
</xsl:stylesheet>
