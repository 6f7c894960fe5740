<?xml version="1.0" encoding="UTF-8"?>
<!--
  The modules of this folder hold the extension functions of XSLT 1.0's processors. A name such as sets.distinct
  stands for distinct() in the namespace http://exslt.org/sets. A stylesheet gets just the functions that it reaches.
  Arguments have no type, and are converted as XPath 1.0 would: a node-set counts by its first node. A parameter's
  default is put into each call that leaves the argument out.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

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

  <xsl:function name="catchword-support:common.object-type">
    <xsl:param name="value"/>
    <xsl:sequence select="
      if ($value instance of document-node() and empty(document-uri($value))) then 'RTF'
      else if ($value instance of node()*) then 'node-set'
      else if ($value instance of xs:boolean) then 'boolean'
      else if ($value instance of xs:numeric) then 'number'
      else 'string'"/>
  </xsl:function>

  <!-- A node-set of sibling elements, one for each text. -->
  <xsl:function name="catchword-support:elements">
    <xsl:param name="name"/>
    <xsl:param name="texts"/>
    <xsl:variable name="tree">
      <xsl:for-each select="$texts">
        <xsl:element name="{$name}"><xsl:value-of select="."/></xsl:element>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$tree/*"/>
  </xsl:function>

  <!-- Saxon's and Xalan's tokens are text nodes. -->
  <xsl:function name="catchword-support:vendor.tokenize">
    <xsl:param name="text"/>
    <xsl:param name="delimiters" catchword-support:default="' &#9;&#10;&#13;'"/>
    <xsl:sequence select="catchword-support:strings.tokenize($text, $delimiters)/text()"/>
  </xsl:function>

  <xsl:function name="catchword-support:vendor.if">
    <xsl:param name="test"/>
    <xsl:param name="then"/>
    <xsl:param name="else"/>
    <xsl:sequence select="if ($test) then $then else $else"/>
  </xsl:function>

  <xsl:function name="catchword-support:vendor.range">
    <xsl:param name="from"/>
    <xsl:param name="to"/>
    <xsl:sequence select="
      catchword-support:elements('range', xs:integer(round(number($from[1]))) to xs:integer(round(number($to[1]))))"/>
  </xsl:function>
</xsl:stylesheet>
