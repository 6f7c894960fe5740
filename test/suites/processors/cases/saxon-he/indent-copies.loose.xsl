<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/>
  <xsl:template match="/">
    <ports><xsl:comment>copied</xsl:comment><xsl:copy-of select="//port[3]" copy-namespaces="no"/></ports>
  </xsl:template>
</xsl:stylesheet>
