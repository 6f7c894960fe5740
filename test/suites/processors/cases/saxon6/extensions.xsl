<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:my="urn:example:my" xmlns:saxon="http://icl.com/saxon" exclude-result-prefixes="my"
    extension-element-prefixes="saxon">
  <saxon:function name="my:twice"><xsl:param name="n"/><saxon:return select="$n * 2"/></saxon:function>
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="tree"><a/><a/></xsl:variable>
    <values>
      <v><xsl:value-of select="count(saxon:node-set($tree)/a)"/></v>
      <v><xsl:value-of select="count($tree/a)"/></v>
      <v><xsl:value-of select="count(saxon:distinct(port/@coast))"/></v>
      <v><xsl:value-of select="saxon:tokenize('a b  c')[2]"/></v>
      <v><xsl:value-of select="sum(saxon:range(2, 4))"/></v>
      <v><xsl:value-of select="saxon:has-same-nodes(port, //port)"/></v>
      <v><xsl:value-of select="saxon:evaluate('count(port) + count($tree/a)')"/></v>
      <v><xsl:value-of select="my:twice(4)"/></v>
      <v><xsl:value-of select="saxon:if(port, 'some', 'none')"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
