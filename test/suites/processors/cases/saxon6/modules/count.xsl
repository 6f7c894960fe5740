<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes"/>
  <xsl:template match="/"><count><xsl:value-of select="count(//name)"/></count></xsl:template>
</xsl:stylesheet>
