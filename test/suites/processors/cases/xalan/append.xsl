<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <redirect:open file="held.txt" append="yes"/>
    <xsl:for-each select="//port">
      <redirect:write file="{@coast}.txt" append="true"><xsl:value-of select="name"/>;</redirect:write>
      <redirect:write file="held.txt"><xsl:value-of select="@code"/>;</redirect:write>
    </xsl:for-each>
    <redirect:close file="held.txt"/>
    <redirect:write file="fresh.txt">one;</redirect:write>
    <redirect:write file="fresh.txt" append="true">two;</redirect:write>
  </xsl:template>
</xsl:stylesheet>
