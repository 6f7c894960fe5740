<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xalan="http://xml.apache.org/xalan"
    exclude-result-prefixes="xalan">
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="tree"><a/><a/></xsl:variable>
    <values>
      <v><xsl:value-of select="count(xalan:nodeset($tree)/a)"/></v>
      <v><xsl:value-of select="count(xalan:distinct(port/@coast))"/></v>
      <v><xsl:value-of select="xalan:tokenize('a,b', ',')[2]"/></v>
      <v><xsl:value-of select="xalan:evaluate('count(port)')"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
