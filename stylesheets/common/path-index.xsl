<?xml version="1.0" encoding="UTF-8"?>
<!--
  Finds a path among many. It is a tree with an xsl:key, since SaxonJS takes quadratic time over a map whose keys are
  long strings, and over a comparison with a sequence for each of its items.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all">

  <xsl:key name="_:indexed" match="indexed" use="@path"/>

  <xsl:function name="_:path-index" as="document-node()">
    <xsl:param name="paths" as="xs:string*"/>
    <xsl:document>
      <xsl:for-each select="$paths">
        <indexed path="{.}" position="{position()}"/>
      </xsl:for-each>
    </xsl:document>
  </xsl:function>

  <!-- Where a path first stands among those of an index. Nothing if it is not there. -->
  <xsl:function name="_:position-in" as="xs:integer?">
    <xsl:param name="index" as="document-node()"/>
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="key('_:indexed', $path, $index)[1] ! xs:integer(@position)"/>
  </xsl:function>
</xsl:stylesheet>
