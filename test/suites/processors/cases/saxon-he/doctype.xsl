<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output doctype-system="almanac.dtd" doctype-public="-//Example//DTD Almanac//EN"/>
  <xsl:template match="/">
    <xsl:copy-of select="*"/>
    <xsl:result-document href="system.xml" doctype-public=""><a/></xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
