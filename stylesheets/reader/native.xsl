<?xml version="1.0" encoding="UTF-8"?>
<!-- A chapter in the native format, whose body is free: it is read as plain.xsl reads any. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="plain.xsl"/>
  <xsl:import href="../common/native-text.xsl"/>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="title" select="(metadata/title, title)[normalize-space()][1]"/>
    <header>
      <xsl:call-template name="_:title">
        <xsl:with-param name="element" select="$title"/>
      </xsl:call-template>
      <xsl:sequence select="_:line('subtitle', metadata/subtitle ! _:plain(.)),
        _:line('authors', metadata/(author | *:creator) ! _:plain(.))"/>
    </header>
    <xsl:apply-templates select="node() except (metadata | $title)"/>
  </xsl:template>

  <xsl:template match="note">
    <xsl:choose>
      <xsl:when test="parent::title or ../text()[normalize-space()]">
        <_:note id="{_:id(.)}"><xsl:apply-templates/></_:note>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="_:admonition">
          <xsl:with-param name="kind" select="'note'"/>
          <xsl:with-param name="is-titled" select="exists(title)"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="figure/title | figure/caption">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'figcaption'"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
