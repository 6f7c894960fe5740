<?xml version="1.0" encoding="UTF-8"?>
<!-- EXSLT's math. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:math="http://www.w3.org/2005/xpath-functions/math" exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:math.min">
    <xsl:param name="nodes"/>
    <xsl:sequence select="number(min($nodes ! number()))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.max">
    <xsl:param name="nodes"/>
    <xsl:sequence select="number(max($nodes ! number()))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.lowest">
    <xsl:param name="nodes"/>
    <xsl:sequence select="let $least := min($nodes ! number()) return $nodes[number() eq $least]"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.highest">
    <xsl:param name="nodes"/>
    <xsl:sequence select="let $most := max($nodes ! number()) return $nodes[number() eq $most]"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.abs">
    <xsl:param name="x"/>
    <xsl:sequence select="abs(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.power">
    <xsl:param name="x"/>
    <xsl:param name="y"/>
    <xsl:sequence select="math:pow(number($x[1]), number($y[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.atan2">
    <xsl:param name="y"/>
    <xsl:param name="x"/>
    <xsl:sequence select="math:atan2(number($y[1]), number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.sqrt">
    <xsl:param name="x"/>
    <xsl:sequence select="math:sqrt(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.log">
    <xsl:param name="x"/>
    <xsl:sequence select="math:log(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.exp">
    <xsl:param name="x"/>
    <xsl:sequence select="math:exp(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.sin">
    <xsl:param name="x"/>
    <xsl:sequence select="math:sin(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.cos">
    <xsl:param name="x"/>
    <xsl:sequence select="math:cos(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.tan">
    <xsl:param name="x"/>
    <xsl:sequence select="math:tan(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.asin">
    <xsl:param name="x"/>
    <xsl:sequence select="math:asin(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.acos">
    <xsl:param name="x"/>
    <xsl:sequence select="math:acos(number($x[1]))"/>
  </xsl:function>

  <xsl:function name="catchword-support:math.atan">
    <xsl:param name="x"/>
    <xsl:sequence select="math:atan(number($x[1]))"/>
  </xsl:function>
</xsl:stylesheet>
