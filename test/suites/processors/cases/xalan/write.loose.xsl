<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">
  <xsl:template match="/"><done><xsl:apply-templates select="//port"/></done></xsl:template>
  <xsl:template match="port">
    <redirect:write select="concat('ports/', @code, '.xml')"><xsl:copy-of select="name"/></redirect:write>
    <redirect:write select="@missing" file="fallback-{@code}.xml"><xsl:copy-of select="note/b"/></redirect:write>
    <redirect:write file="{@coast}.xml"><last><xsl:value-of select="@code"/></last></redirect:write>
  </xsl:template>
</xsl:stylesheet>
