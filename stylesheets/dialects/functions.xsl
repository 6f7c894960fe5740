<?xml version="1.0" encoding="UTF-8"?>
<!--
  The extension functions of XSLT 1.0's processors. A name such as sets.distinct stands for distinct() in the
  namespace http://exslt.org/sets. A stylesheet gets just the names that it calls, so none may call another name.
  Arguments have no type, and are converted as XPath 1.0 would: a node-set counts by its first node.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:math="http://www.w3.org/2005/xpath-functions/math" xmlns:err="http://www.w3.org/2005/xqt-errors"
    exclude-result-prefixes="#all">

  <!-- A number as XPath 1.0 writes it, with no exponent. Any other value passes. -->
  <xsl:function name="catchword-support:old-number">
    <xsl:param name="value"/>
    <xsl:sequence select="
      if (not($value instance of xs:double)) then $value
      else if ($value = 0) then '0'
      else if (abs($value) = xs:double('INF')) then replace(string($value), 'INF', 'Infinity')
      else if (contains(string($value), 'E')) then string(xs:decimal($value))
      else $value"/>
  </xsl:function>

  <!-- document() as XSLT 1.0's processors have it: a missing file gives no node, and no error. -->
  <xsl:function name="catchword-support:old-document">
    <xsl:param name="references"/>
    <xsl:param name="base-node"/>
    <xsl:param name="stylesheet"/>
    <xsl:variable name="documents" as="node()*">
      <xsl:for-each select="$references">
        <xsl:variable name="base" select="(($base-node[1], .[. instance of node()]) ! base-uri(.), $stylesheet)[1]"/>
        <xsl:variable name="uri" select="resolve-uri(iri-to-uri(normalize-space(string(.))), $base)"/>
        <xsl:try select="document($uri)">
          <xsl:catch errors="*" select="
            if (contains($err:description, ' does not exist')) then () else error($err:code, $err:description)"/>
        </xsl:try>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$documents/."/>
  </xsl:function>

  <xsl:function name="catchword-support:common.node-set">
    <xsl:param name="value"/>
    <xsl:choose>
      <xsl:when test="$value instance of node()*"><xsl:sequence select="$value"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="tree"><xsl:value-of select="$value"/></xsl:variable>
        <xsl:sequence select="$tree/text()"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
