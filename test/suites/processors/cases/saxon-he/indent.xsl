<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/>
  <xsl:template match="/">
    <ports>
      <xsl:for-each select="//port">
        <port><xsl:copy-of select="name" copy-namespaces="no"/><empty/><deep><er>x</er></deep></port>
      </xsl:for-each>
    </ports>
  </xsl:template>
</xsl:stylesheet>
