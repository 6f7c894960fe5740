<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/almanac">
    <xsl:for-each select="port">
      <xsl:message>[said <xsl:value-of select="concat(position(), ' ', @coast)"/>]</xsl:message>
    </xsl:for-each>
    <xsl:message terminate="yes">[said stop]</xsl:message>
    <xsl:message>[said too much]</xsl:message>
  </xsl:template>
</xsl:stylesheet>
