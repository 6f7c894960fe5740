<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="//name | //@code | //em">
      <xsl:sort select="."/>
      <xsl:value-of select="concat(., ';')"/>
    </xsl:for-each>
    <xsl:perform-sort select="10, 9, 100"><xsl:sort select="."/></xsl:perform-sort>
    <xsl:perform-sort select="'b', 'Z', 'é'"><xsl:sort select="." lang="en"/></xsl:perform-sort>
  </xsl:template>
</xsl:stylesheet>
