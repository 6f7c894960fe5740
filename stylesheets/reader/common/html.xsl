<?xml version="1.0" encoding="UTF-8"?>
<!-- The elements of HTML, with or without its namespace. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="tables.xsl"/>

  <xsl:variable name="_:html-tags" select="map {
    'p': 'p', 'div': 'div main header footer hgroup nav address center details fieldset form', 'section': 'section article',
    'aside.sidebar': 'aside', 'blockquote': 'blockquote', 'pre': 'pre', 'hr': 'hr', 'br': 'br', 'ul': 'ul menu', 'li': 'li',
    'dl': 'dl', 'dt': 'dt', 'dd': 'dd', 'figure': 'figure', 'figcaption': 'figcaption', 'table': 'table',
    'caption': 'caption', 'p.title': 'summary legend', 'span': 'span time data font big bdi bdo label rb', 'em': 'em',
    'strong': 'strong', 'i': 'i', 'b': 'b', 'u': 'u', 's': 's strike', 'del': 'del', 'ins': 'ins', 'sub': 'sub',
    'sup': 'sup', 'small': 'small', 'mark': 'mark', 'cite': 'cite', 'dfn': 'dfn', 'q': 'q', 'code': 'code tt', 'kbd': 'kbd',
    'samp': 'samp', 'var': 'var', 'ruby': 'ruby', 'rt': 'rt', 'rp': 'rp', 'hidden': 'script style template link meta wbr'}"/>

  <xsl:template match="*:a">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'a'"/>
      <xsl:with-param name="attributes"
        select="@href[../(*, text()[normalize-space()]) or not(../(@id | @name))], _:attribute('id', @name[not(../@id)])"/>
    </xsl:call-template>
    <xsl:if test="@name != @id">
      <span id="{translate(normalize-space(@name), ' ', '-')}"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:abbr | *:acronym">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'abbr'"/>
      <xsl:with-param name="attributes" select="@title"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:ol">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'ol'"/>
      <xsl:with-param name="attributes" select="@start, @type[. = ('1', 'a', 'A', 'i', 'I')]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:img">
    <xsl:sequence select="_:image(., @src, @alt, exists(../text()[normalize-space()]))"/>
  </xsl:template>
</xsl:stylesheet>
