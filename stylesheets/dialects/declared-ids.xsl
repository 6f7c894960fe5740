<?xml version="1.0" encoding="UTF-8"?>
<!-- The host knows which attributes a DTD declares as IDs, and answers when this URI is read; see xslt/run/declared-ids.ts. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:id" as="element()*">
    <xsl:param name="values"/>
    <xsl:param name="node" as="node()"/>
    <xsl:variable name="ids" select="string-join($values ! string(.), ' ')"/>
    <xsl:variable name="places" select="
      json-doc('catchword://ids/?document=' || encode-for-uri(document-uri(root($node))) || '&amp;ids=' || encode-for-uri($ids))"/>
    <xsl:sequence select="
      id($ids, $node) | $places?* ! fold-left(?*, root($node), function($parent, $step) { $parent/*[xs:integer($step)] })"/>
  </xsl:function>
</xsl:stylesheet>
