<?xml version="1.0" encoding="UTF-8"?>
<!-- The atlas.json of an HTMLBook project, as the XML that src/formats/atlas.ts makes of it: a master that lists files. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="xhtml.xsl"/>

  <cw:format name="atlas" reader="plain">
    <cw:recognize namespace="urn:catchword:atlas" priority="90"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:call-template name="_:master">
        <xsl:with-param name="entries" as="element()*">
          <xsl:for-each select="*:file">
            <toc-entry cw:file="{.}"/>
          </xsl:for-each>
        </xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:plain(*:title)"/>
  </xsl:template>
</xsl:stylesheet>
