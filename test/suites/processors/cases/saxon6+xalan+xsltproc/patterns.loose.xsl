<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:key name="initial" match="almanac | port[@depth > '3']" use="substring(*, 1, 1)"/>
  <xsl:key name="doubled" match="port" use="(@depth | @tons) * 2"/>
  <xsl:template match="/">
    <found>
      <xsl:value-of select="concat(count(key('initial', 'B')), key('doubled', 11)/@code)"/>
      <xsl:apply-templates select="//*"/>
    </found>
  </xsl:template>
  <xsl:template match="*"/>
  <xsl:template match="almanac[contains(port/@code, 'b')][@year > '300']">a</xsl:template>
  <xsl:template match="port[name(*) = 'name'][position() mod 2 = '1'][string-length(@depth * 2) = '2']">b</xsl:template>
  <xsl:template match="name[. != 0 and ../@depth - -1 = 3]">c<xsl:number count="*[@tons &lt; '100']"/></xsl:template>
  <xsl:template match="b[1 div count(@*) > 1 and not(. = 1)]">d</xsl:template>
</xsl:stylesheet>
