<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="five">5</xsl:variable>
    <values>
      <v><xsl:value-of select="round(port/@depth) + floor($five) + ceiling(port/@depth)"/></v>
      <v><xsl:value-of select="substring(port/name, $five, $five)"/></v>
      <v><xsl:value-of select="format-number(0.5, '#.##')"/></v>
      <v><xsl:value-of select="title != 0"/></v>
      <v><xsl:value-of select="0 != title"/></v>
      <v><xsl:value-of select="port/@code != count(port)"/></v>
      <v><xsl:value-of select="port/@missing != 0"/></v>
      <v><xsl:value-of select="$five != 5 or (port != 1 and not($five != 2 + 3))"/></v>
      <v><xsl:value-of select="number(title) != number(title)"/></v>
      <v><xsl:value-of select="count(port[position() != $five - 3])"/></v>
      <v><xsl:value-of select="2 * 3 != 6 = false()"/></v>
      <v><xsl:for-each select="port"><xsl:copy-of select="string(@code)"/></xsl:for-each></v>
      <v><xsl:copy-of select="''"/><xsl:attribute name="a">x<xsl:copy-of select="$five"/>y</xsl:attribute></v>
      <v><xsl:comment>x<xsl:copy-of select="$five"/></xsl:comment></v>
      <v><xsl:for-each select="port"><xsl:sort select="@depth + 0"/><xsl:value-of select="@depth"/>;</xsl:for-each></v>
      <v><xsl:for-each select="//b"><xsl:number count="port[@depth > '3']"/>;</xsl:for-each></v>
      <v><xsl:for-each select="//b"><xsl:number level="multiple" count="*" format="1.a.i"/>;</xsl:for-each></v>
      <v><xsl:number value="port/@depth"/>;<xsl:number value="$five" format="i"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
