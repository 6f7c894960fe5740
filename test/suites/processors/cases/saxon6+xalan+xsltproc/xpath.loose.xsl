<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:m="urn:example:marks" exclude-result-prefixes="m">
  <xsl:param name="level"/>
  <xsl:key name="coast" match="port" use="@coast"/>
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="total" select="sum(port/@tons)"/>
    <xsl:variable name="empty"><xsl:if test="false()">x</xsl:if></xsl:variable>
    <xsl:variable name="tree">5</xsl:variable>
    <values>
      <v><xsl:value-of select="port/name"/></v>
      <v><xsl:value-of select="port[1]/@tons * 10"/></v>
      <v><xsl:value-of select="concat(sum(port/@tons), ' t')"/></v>
      <v><xsl:value-of select="substring-before($total, '.')"/></v>
      <v><xsl:value-of select="$total"/></v>
      <v><xsl:value-of select="1 div 0"/></v>
      <v><xsl:value-of select="-1 div 0"/></v>
      <v><xsl:value-of select="0 div 0"/></v>
      <v><xsl:value-of select="0 * -1"/></v>
      <v><xsl:value-of select="1 div 4"/></v>
      <v><xsl:value-of select="7 mod -2"/></v>
      <v><xsl:value-of select="round(2.5)"/></v>
      <v><xsl:value-of select="round(-0.2)"/></v>
      <v><xsl:value-of select="10000000"/></v>
      <v><xsl:value-of select="1 div 10000"/></v>
      <v><xsl:value-of select="number('')"/></v>
      <v><xsl:value-of select="number(' 12 ')"/></v>
      <v><xsl:value-of select="'10' &lt; '9'"/></v>
      <v><xsl:value-of select="port/@depth > 10"/></v>
      <v><xsl:value-of select="'a' = true()"/></v>
      <v><xsl:value-of select="1 = '1.0'"/></v>
      <v><xsl:value-of select="1 &lt; 2 &lt; 3"/></v>
      <v><xsl:value-of select="1 = 2 = 0"/></v>
      <v><xsl:value-of select="port/@missing + 1"/></v>
      <v><xsl:value-of select="substring('12345', 1.5, 2.6)"/></v>
      <v><xsl:value-of select="substring(12345, '2')"/></v>
      <v><xsl:value-of select="string-length(port/name)"/></v>
      <v><xsl:value-of select="translate(@year, 0, 1)"/></v>
      <v><xsl:value-of select="count(port[$level])"/></v>
      <v><xsl:value-of select="count(port[number($level)])"/></v>
      <v><xsl:value-of select="sum(port/@code)"/></v>
      <v><xsl:value-of select="sum(port/@missing)"/></v>
      <v><xsl:value-of select="name(*)"/></v>
      <v><xsl:value-of select="local-name(//@m:colour)"/></v>
      <v><xsl:value-of select="count(//note[lang('en')])"/></v>
      <v><xsl:value-of select="id('cove elan')/name"/></v>
      <v><xsl:value-of select="id(//ref/@to)/name"/></v>
      <v><xsl:value-of select="unparsed-entity-uri('chart')"/></v>
      <v><xsl:value-of select="count(key('coast', port/@coast))"/></v>
      <v><xsl:value-of select="generate-id(port) = generate-id(port[1])"/></v>
      <v><xsl:value-of select="format-number(port/@tons, '#,##0.00')"/></v>
      <v><xsl:value-of select="format-number('x', '0')"/></v>
      <v><xsl:value-of select="format-number(0.256, '0.0%')"/></v>
      <v><xsl:value-of select="format-number(-5, '000')"/></v>
      <v><xsl:value-of select="boolean($empty)"/></v>
      <v><xsl:value-of select="$empty = ''"/></v>
      <v><xsl:value-of select="$tree + 1"/></v>
      <v><xsl:value-of select="$tree = 5"/></v>
      <v><xsl:value-of select="port[.//b][last()]/@code"/></v>
      <v><xsl:value-of select="count(document('')/*/xsl:key)"/></v>
      <v><xsl:value-of select="floor(port/@depth)"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
