<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="ISO-8859-1"/>
  <xsl:output encoding="UTF-8"/>
  <xsl:template match="/almanac">
    <page>
      <late><xsl:value-of select="@missing"/><xsl:attribute name="a">1</xsl:attribute></late>
      <v><xsl:value-of select="count(document('missing.xml'))"/></v>
    </page>
  </xsl:template>
</xsl:stylesheet>
