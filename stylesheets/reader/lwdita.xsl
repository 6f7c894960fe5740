<?xml version="1.0" encoding="UTF-8"?>
<!-- A Markdown or HTML chapter, with the keys and conrefs of Lightweight DITA. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="xhtml.xsl"/>
  <xsl:import href="../common/lwdita-text.xsl"/>
  <xsl:include href="common/dita-elements.xsl"/>

  <xsl:variable name="_:tags" select="map:merge((_:by-name($_:html-tags), $_:dita-tags))"/>

  <xsl:template match="*" mode="_:page">
    <xsl:next-match/>
    <xsl:call-template name="_:child-links"/>
  </xsl:template>

  <xsl:template match="*[@data-keyref]" priority="3">
    <xsl:call-template name="_:by-key">
      <xsl:with-param name="key" select="@data-keyref"/>
      <xsl:with-param name="is-image" select="exists(self::*:img)"/>
      <xsl:with-param name="content" as="node()*">
        <xsl:apply-templates/>
        <xsl:value-of select="@alt"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- Brackets around anything but a key are text. -->
  <xsl:template match="text()[_:may-name-keys(.)]">
    <xsl:for-each select="analyze-string(., $_:key-reference)/*">
      <xsl:variable name="groups" select="*"/>
      <xsl:choose>
        <xsl:when test="exists(_:definition($groups[@nr = 3]))">
          <xsl:variable name="is-image" select="$groups[@nr = 1] = '!' and exists($groups[@nr = 2])"/>
          <xsl:value-of select="$groups[@nr = 1][not($is-image)]"/>
          <xsl:call-template name="_:by-key">
            <xsl:with-param name="key" select="$groups[@nr = 3]"/>
            <xsl:with-param name="is-image" select="$is-image"/>
            <xsl:with-param name="content" select="$groups[@nr = 2]/text()"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:otherwise>{.}</xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="_:by-key">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="is-image" as="xs:boolean"/>
    <xsl:param name="content" as="node()*"/>
    <xsl:param name="_:from" tunnel="yes"/>
    <xsl:variable name="keyed" select="_:key-href($key) ! replace(., '#[^/]*/', '#')"/>
    <xsl:variable name="href" select="($keyed, @href, @src)[1]"/>
    <xsl:variable name="origin" select="$keyed ! (_:origin($key, $_:from), _:elsewhere(_:definition($key)?element))"/>
    <xsl:variable name="text" select="_:key-text($key)"/>
    <xsl:choose>
      <xsl:when test="not($href) and _:is-undefined($key)">
        <xsl:sequence select="_:anchor(self::*), _:key-gap($key, $_:from, $content)"/>
      </xsl:when>
      <xsl:when test="$is-image">
        <img src="{$href}" alt="{(_:join($content)[.], _:plain($text))[1]}"><xsl:sequence select="$origin"/></img>
      </xsl:when>
      <xsl:otherwise>
        <xsl:element name="{if ($href) then 'a' else 'span'}">
          <xsl:sequence select="_:attribute('id', @id), _:attribute('href', $href), $origin"/>
          <xsl:choose>
            <xsl:when test="$content[self::* or normalize-space()]">
              <xsl:sequence select="$content"/>
            </xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="$text/node()"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
