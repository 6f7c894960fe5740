<?xml version="1.0" encoding="UTF-8"?>
<!-- A chapter of any vocabulary: HTML's names mean what they do there, and whatever has a title is a section. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="common/html.xsl"/>

  <xsl:variable name="_:tags" select="Q{http://www.w3.org/2005/xpath-functions/map}merge((
    _:by-name(map {'p': 'para', 'em': 'emphasis italic', 'strong': 'bold', 'ul': 'list', 'li': 'item listitem',
      'blockquote': 'quote', 'p.title': 'title', 'p.bridgehead': 'h1 h2 h3 h4 h5 h6', 'span.label': 'label',
      'div': 'script style template meta', 'hidden': 'indexterm index-term'}),
    _:by-name($_:html-tags)))"/>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="title" select="(*:title, *:metadata/*:title, *:head/*:title, *:h1)[1]"/>
    <header>
      <xsl:call-template name="_:title">
        <xsl:with-param name="element" select="$title"/>
      </xsl:call-template>
    </header>
    <xsl:apply-templates>
      <xsl:with-param name="_:shown" select="$title" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="*:title | *:h1">
    <xsl:param name="_:shown" as="element()?" tunnel="yes"/>
    <xsl:if test="not(. is $_:shown)">
      <xsl:next-match/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:section[*:title] | *[*:title][not($_:tags(local-name()))][not(self::*:metadata | self::*:head)]">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="*:title[1]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:link">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'a'"/>
      <xsl:with-param name="attributes" select="_:attribute('href', @*:href[1])"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:footnote | *:fn" priority="1">
    <_:note id="{_:id(.)}"><xsl:apply-templates/></_:note>
  </xsl:template>
</xsl:stylesheet>
