<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:variable name="kept"><xsl:text disable-output-escaping="yes">&lt;hr/></xsl:text></xsl:variable>
    <page>
      <xsl:copy-of select="$kept"/>
      <xsl:value-of select="'&lt;b>'" disable-output-escaping="yes"/>bold<xsl:text disable-output-escaping="yes">&lt;/b></xsl:text>
    </page>
  </xsl:template>
</xsl:stylesheet>
