<?xml version="1.0" encoding="UTF-8"?>
<!-- A part of a BITS or NLM book. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/jats.xsl"/>

  <xsl:template match="book-part-wrapper[*[not(ends-with(name(), '-meta'))]]" mode="_:page">
    <xsl:variable name="parts" select="*[not(ends-with(name(), '-meta'))]"/>
    <xsl:sequence select="_:anchor($parts[1])"/>
    <xsl:apply-templates select="$parts[1]" mode="#current"/>
    <xsl:apply-templates select="tail($parts)"/>
  </xsl:template>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="meta" select="(book-part-meta, book-meta)[1]"/>
    <xsl:call-template name="_:front">
      <xsl:with-param name="meta" select="$meta"/>
    </xsl:call-template>
    <xsl:variable name="content"
      select="* except ($meta | collection-meta | title | label | index-title-group | toc-title-group | title-group)"/>
    <xsl:choose>
      <xsl:when test="self::ref-list">
        <xsl:call-template name="_:references">
          <xsl:with-param name="content" select="$content"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="$content"/>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:call-template name="_:small-print">
      <xsl:with-param name="meta" select="$meta"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
