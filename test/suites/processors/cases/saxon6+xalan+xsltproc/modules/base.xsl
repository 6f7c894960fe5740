<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="ISO-8859-1"/>
  <xsl:variable name="home" select="document('home.xml')/home"/>
  <xsl:template match="port"><xsl:apply-templates select="name"/></xsl:template>
</xsl:stylesheet>
