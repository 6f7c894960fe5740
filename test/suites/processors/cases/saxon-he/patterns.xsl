<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:output method="text"/>
  <xsl:param name="level" as="xs:integer"/>
  <xsl:template match="/">
    <xsl:apply-templates select="//port"/>
    <xsl:value-of select="//port[not(position() = last())]/@code"/>
    <xsl:for-each select="//port"><xsl:number count="port[not(position() = 1)]"/></xsl:for-each>
  </xsl:template>
  <xsl:template match="port[not(position() = last())]" priority="5">a<xsl:next-match/></xsl:template>
  <xsl:template match="port[$level]" priority="4">b<xsl:next-match/></xsl:template>
  <xsl:template match="port[$level + 1]" priority="3">c<xsl:next-match/></xsl:template>
  <xsl:template match="port[last()] | port[last() - 2]" priority="2">d<xsl:next-match/></xsl:template>
  <xsl:template match="port[count(name)]" priority="1">e<xsl:next-match/></xsl:template>
  <xsl:template match="port">;</xsl:template>
</xsl:stylesheet>
