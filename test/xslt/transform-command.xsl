<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">
  <xsl:output method="text" encoding="ISO-8859-1"/>
  <xsl:param name="word"/>

  <xsl:template match="write">
    <xsl:message>writing</xsl:message>
    <redirect:write select="@to" append="true"><xsl:value-of select="."/></redirect:write>
    <xsl:value-of select="concat(., ' ', $word)"/>
  </xsl:template>

  <xsl:template name="greet">Hello, <xsl:value-of select="$word"/></xsl:template>

  <xsl:template match="write" mode="count"><xsl:value-of select="string-length()"/></xsl:template>

  <xsl:template match="stop">
    <xsl:message terminate="yes">enough</xsl:message>
  </xsl:template>

  <xsl:template match="descend" name="descend">
    <xsl:param name="levels" select="@levels"/>
    <xsl:if test="$levels > 0">
      <xsl:text>(</xsl:text>
      <xsl:call-template name="descend"><xsl:with-param name="levels" select="$levels - 1"/></xsl:call-template>
      <xsl:text>)</xsl:text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="loop">
    <xsl:message>looping</xsl:message>
    <xsl:value-of version="3.0" select="some $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b lt 0"/>
  </xsl:template>
</xsl:stylesheet>
