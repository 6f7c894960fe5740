<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:variable name="draft" as="document-node()">
      <xsl:document><names><xsl:copy-of select="//name"/></names></xsl:document>
    </xsl:variable>
    <xsl:result-document href="names.xml"><xsl:copy-of select="$draft"/></xsl:result-document>
    <xsl:result-document><count><xsl:value-of select="count($draft/names/name)"/></count></xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
