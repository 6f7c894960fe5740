<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/>
  <xsl:strip-space elements="*"/>
  <xsl:decimal-format name="comma" decimal-separator="," grouping-separator="."/>
  <xsl:attribute-set name="cell"><xsl:attribute name="n"><xsl:number/></xsl:attribute></xsl:attribute-set>
  <xsl:template match="/almanac">
    <ports>
      <xsl:apply-templates select="port">
        <xsl:sort select="@coast" order="descending"/>
        <xsl:sort select="@depth" data-type="number"/>
        <xsl:with-param name="unknown" select="1"/>
      </xsl:apply-templates>
    </ports>
  </xsl:template>
  <xsl:template match="port">first rule</xsl:template>
  <xsl:template match="port">
    <port xsl:use-attribute-sets="cell" names="{../port/name}" big="{@tons * 100}">
      <xsl:attribute name="tons"><xsl:value-of select="format-number(@tons, '#.##0,0', 'comma')"/></xsl:attribute>
      <n><xsl:number level="multiple" count="almanac | port" format="I.a"/></n>
      <n><xsl:number value="position() * 1000.4" grouping-separator="," grouping-size="3"/></n>
      <n><xsl:number level="any" count="port" format="01"/></n>
      <n><xsl:copy-of select="@tons * 1000"/></n>
      <n><xsl:call-template name="spaces"><xsl:with-param name="unknown" select="1"/></xsl:call-template></n>
    </port>
  </xsl:template>
  <xsl:template name="spaces"><xsl:value-of select="count(text())"/></xsl:template>
</xsl:stylesheet>
