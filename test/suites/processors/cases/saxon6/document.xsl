<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="ISO-8859-1"/>
  <xsl:strip-space elements="almanac port"/>
  <xsl:template match="/">
    <almanac xmlns:xi="http://www.w3.org/2001/XInclude"><xsl:apply-templates select="//port"/></almanac>
  </xsl:template>
  <xsl:template match="port">
    <xsl:document href="ports/{@code}.xml"><xsl:copy-of select="name | note/b"/></xsl:document>
    <xsl:document href="{@coast}.txt" method="text" encoding="UTF-8"><xsl:value-of select="name"/></xsl:document>
    <include href="ports/{@code}.xml"/>
  </xsl:template>
</xsl:stylesheet>
