<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks each chapter against house rules, and then leaves it to the built-in. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  xmlns:xs="http://www.w3.org/2001/XMLSchema">

  <xsl:import href="catchword:native.xsl"/>

  <xsl:param name="longest-title" as="xs:integer" select="60"/>

  <xsl:template match="/">
    <xsl:for-each select="//title[string-length(normalize-space()) gt $longest-title]">
      <xsl:message>
        <cw:warning code="long-title" message="the title &quot;{normalize-space()}&quot; is too long; shorten it"/>
      </xsl:message>
    </xsl:for-each>
    <xsl:if test="//p[contains(., 'TK')]">
      <xsl:message>
        <cw:error code="text-to-come" message="a paragraph still says TK; supply the text"/>
      </xsl:message>
    </xsl:if>
    <xsl:next-match/>
  </xsl:template>
</xsl:stylesheet>
