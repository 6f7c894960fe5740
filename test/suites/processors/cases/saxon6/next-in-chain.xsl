<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:saxon="http://icl.com/saxon" exclude-result-prefixes="saxon">
  <xsl:output saxon:next-in-chain="modules/count.xsl"/>
  <xsl:template match="/">
    <names><xsl:copy-of select="//name"/></names>
    <xsl:document href="north.xml" saxon:next-in-chain="modules/count.xsl">
      <xsl:copy-of select="//port[@coast = 'north']/name"/>
    </xsl:document>
  </xsl:template>
</xsl:stylesheet>
