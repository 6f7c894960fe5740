<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output name="page" method="html" version="4.0"/>
  <xsl:output method="text"/>
  <xsl:template match="/almanac">
    <xsl:for-each-group select="port" group-by="@coast">
      <xsl:value-of select="concat(current-grouping-key(), '&#10;')"/>
      <xsl:result-document href="coasts/{current-grouping-key()}/ports.html" format="page">
        <html><head><title><xsl:value-of select="@coast"/></title></head>
          <body><xsl:for-each select="current-group()"><p><xsl:value-of select="note"/></p></xsl:for-each></body>
        </html>
      </xsl:result-document>
    </xsl:for-each-group>
    <xsl:result-document href="index.html" format="page">
      <html><body>
        <xsl:for-each select="distinct-values(port/@coast)">
          <a href="coasts/{.}/ports.html"><xsl:value-of select="."/></a><br/>
        </xsl:for-each>
      </body></html>
    </xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
