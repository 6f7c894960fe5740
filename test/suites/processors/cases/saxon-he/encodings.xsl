<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:variable name="notes"><notes all="{//note}"><xsl:copy-of select="//note"/></notes></xsl:variable>
    <xsl:for-each select="'UTF-8', 'UTF-16', 'UTF-16LE', 'ISO-8859-1', 'ISO-8859-15', 'US-ASCII', 'windows-1252', 'Shift_JIS'">
      <xsl:result-document href="{.}.xml" encoding="{.}"><xsl:copy-of select="$notes"/></xsl:result-document>
    </xsl:for-each>
    <xsl:result-document href="marked.xml" byte-order-mark="yes"><xsl:copy-of select="$notes"/></xsl:result-document>
    <xsl:result-document href="nfd.xml" normalization-form="NFD"><xsl:copy-of select="$notes"/></xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
