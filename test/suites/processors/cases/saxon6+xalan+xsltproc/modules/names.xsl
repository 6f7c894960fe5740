<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="name"><item><xsl:value-of select="."/></item></xsl:template>
</xsl:stylesheet>
