<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">
  <xsl:template match="/"><done><xsl:apply-templates select="//port"/></done></xsl:template>
  <xsl:template match="port">
    <exsl:document href="ports/{@code}.xml" encoding="ISO-8859-1" indent="yes" doctype-system="port.dtd">
      <port><xsl:copy-of select="name"/><a><b/></a></port>
      <exsl:document href="{@code}.txt" method="text"><xsl:value-of select="note"/></exsl:document>
    </exsl:document>
    <exsl:document href="{@coast}.xml" omit-xml-declaration="yes">
      <code><xsl:value-of select="@code"/></code>
    </exsl:document>
  </xsl:template>
</xsl:stylesheet>
