<?xml version="1.0" encoding="UTF-8"?>
<!-- EXSLT's dynamic. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" exclude-result-prefixes="#all">

  <!-- Each call is given its context node, a function from names to variables, and its namespaces by prefix. -->
  <xsl:function name="catchword-support:dynamic.evaluate">
    <xsl:param name="expression"/>
    <xsl:param name="context"/>
    <xsl:param name="variable"/>
    <xsl:param name="prefixes"/>
    <xsl:variable name="xpath" select="string($expression[1])"/>
    <xsl:variable name="namespaces" as="element()">
      <xsl:element name="namespaces">
        <xsl:for-each select="map:keys($prefixes)">
          <xsl:namespace name="{.}" select="$prefixes(.)"/>
        </xsl:for-each>
      </xsl:element>
    </xsl:variable>
    <xsl:variable name="names" select="tail(tokenize($xpath, '\$')) ! replace(., '(\C|:).*', '', 's')[.]"/>
    <xsl:if test="normalize-space($xpath)">
      <xsl:evaluate xpath="$xpath" context-item="$context" namespace-context="$namespaces"
        with-params="map:merge($names ! map { QName('', .): $variable(.) })"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
