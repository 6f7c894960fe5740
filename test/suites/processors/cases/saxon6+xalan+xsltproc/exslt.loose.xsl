<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:exsl="http://exslt.org/common" xmlns:set="http://exslt.org/sets" xmlns:math="http://exslt.org/math"
    xmlns:my="urn:example:my" xmlns:func="http://exslt.org/functions" exclude-result-prefixes="exsl set math my"
    extension-element-prefixes="func">
  <func:function name="my:label">
    <xsl:param name="mark" select="'?'"/>
    <func:result><xsl:value-of select="concat(@year, $mark)"/></func:result>
  </func:function>
  <func:function name="my:deep"><xsl:param name="least"/><func:result select="port[@depth > $least]"/></func:function>
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="tree"><a/><a/></xsl:variable>
    <values>
      <v><xsl:value-of select="count(exsl:node-set($tree)/a)"/></v>
      <v><xsl:value-of select="count(set:distinct(port/@coast))"/></v>
      <v><xsl:value-of select="count(set:difference(port, port[1]))"/></v>
      <v><xsl:value-of select="count(set:intersection(port, port[1]))"/></v>
      <v><xsl:value-of select="set:has-same-node(port, title)"/></v>
      <v><xsl:value-of select="set:leading(port, port[3])[last()]/@code"/></v>
      <v><xsl:value-of select="set:trailing(port, port[1])/@code"/></v>
      <v><xsl:value-of select="count(set:leading(port, title))"/></v>
      <v><xsl:value-of select="math:max(port/@depth)"/></v>
      <v><xsl:value-of select="math:min(port/@code)"/></v>
      <v><xsl:value-of select="math:highest(port/@tons)/../name"/></v>
      <v><xsl:value-of select="my:label()"/></v>
      <v><xsl:value-of select="my:label('!')"/></v>
      <v><xsl:value-of select="count(my:deep(4))"/></v>
      <v><xsl:value-of select="function-available('my:label')"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
