<!DOCTYPE xsl:stylesheet [
  <!ENTITY % shared SYSTEM "modules/shared.ent">
  %shared;
  <!ENTITY ports "/almanac/port">
]>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="modules/base.xsl"/>
  <xsl:include href="modules/names.xsl"/>
  <xsl:param name="edition"/>
  <xsl:template match="/">
    <xsl:message>Making the <xsl:value-of select="$edition"/> edition</xsl:message>
    <list edition="{$edition}" by="&press;" home="{$home}"><xsl:apply-templates select="&ports;"/></list>
  </xsl:template>
  <xsl:template match="port[@coast = 'south']"><south><xsl:apply-imports/></south></xsl:template>
</xsl:stylesheet>
