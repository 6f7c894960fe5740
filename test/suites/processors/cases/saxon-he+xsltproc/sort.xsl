<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="//name | //@code | //em">
      <xsl:sort select="."/>
      <xsl:value-of select="concat(., ';')"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
