<?xml version="1.0" encoding="UTF-8"?>
<!-- EXSLT's sets. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:sets.difference">
    <xsl:param name="nodes"/>
    <xsl:param name="others"/>
    <xsl:sequence select="$nodes except $others"/>
  </xsl:function>

  <xsl:function name="catchword-support:sets.intersection">
    <xsl:param name="nodes"/>
    <xsl:param name="others"/>
    <xsl:sequence select="$nodes intersect $others"/>
  </xsl:function>

  <xsl:function name="catchword-support:sets.has-same-node">
    <xsl:param name="nodes"/>
    <xsl:param name="others"/>
    <xsl:sequence select="exists($nodes intersect $others)"/>
  </xsl:function>

  <xsl:function name="catchword-support:vendor.has-same-nodes">
    <xsl:param name="nodes"/>
    <xsl:param name="others"/>
    <xsl:sequence select="empty(($nodes except $others, $others except $nodes))"/>
  </xsl:function>

  <xsl:function name="catchword-support:sets.distinct">
    <xsl:param name="nodes"/>
    <xsl:for-each-group select="$nodes/." group-by="string()">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="catchword-support:sets.leading">
    <xsl:param name="nodes"/>
    <xsl:param name="limits"/>
    <xsl:sequence select="let $limit := ($limits/.)[1] return
      if ($limit) then (if ($nodes intersect $limit) then $nodes[. &lt;&lt; $limit] else ()) else $nodes"/>
  </xsl:function>

  <xsl:function name="catchword-support:sets.trailing">
    <xsl:param name="nodes"/>
    <xsl:param name="limits"/>
    <xsl:sequence select="let $limit := ($limits/.)[1] return
      if ($limit) then (if ($nodes intersect $limit) then $nodes[. >> $limit] else ()) else $nodes"/>
  </xsl:function>
</xsl:stylesheet>
