<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:java="http://xml.apache.org/xalan/java" xmlns:exsl="http://exslt.org/common" xmlns:my="urn:example:my"
    exclude-result-prefixes="java" extension-element-prefixes="exsl my">
  <xsl:template match="/">
    <xsl:choose>
      <xsl:when test="function-available('java:java.util.Date.new')">
        <xsl:value-of select="java:java.util.Date.new()"/>
      </xsl:when>
      <xsl:when test="element-available('my:write')"><my:write/></xsl:when>
      <xsl:when test="element-available('exsl:document') and function-available(concat('exsl:', 'node-set'))">
        <exsl:document href="chosen.txt" method="text"><my:write><xsl:fallback>fell back</xsl:fallback></my:write></exsl:document>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
