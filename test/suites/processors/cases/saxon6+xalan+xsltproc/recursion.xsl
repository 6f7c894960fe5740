<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:call-template name="count"><xsl:with-param name="n" select="900"/></xsl:call-template>
  </xsl:template>
  <xsl:template name="count">
    <xsl:param name="n"/>
    <xsl:if test="$n > 0">
      <xsl:variable name="rest">
        <xsl:call-template name="count"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>
      </xsl:variable>
      <xsl:value-of select="string-length($rest) + $n"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
