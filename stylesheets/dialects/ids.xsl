<?xml version="1.0" encoding="UTF-8"?>
<!-- The engine's generated ids start with "d" and the number of their tree, which counts on from run to run. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

  <!-- The engine's id of the source document, which the host asks for before any other tree of the run has one. -->
  <xsl:param name="catchword-support:source-id" as="xs:string" select="'d1a'"/>

  <!-- Numbers the trees from the source, so that the same input gives the same ids. -->
  <xsl:function name="catchword-support:generate-id" as="xs:string">
    <xsl:param name="node" as="node()?"/>
    <xsl:variable name="id" select="generate-id($node)"/>
    <xsl:sequence select="
      if (starts-with($id, $catchword-support:source-id)) then 'd1a' || substring-after($id, $catchword-support:source-id)
      else if ($id eq '') then ''
      else let $tree := replace($id, '^d(\d+).*', '$1')
        return 'd' || (xs:integer($tree) - xs:integer(translate($catchword-support:source-id, 'da', '')) + 1)
          || substring-after($id, $tree)"/>
  </xsl:function>
</xsl:stylesheet>
