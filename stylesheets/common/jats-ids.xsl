<?xml version="1.0" encoding="UTF-8"?>
<!-- The ids by which JATS and BITS files name each other. Each is one word, so that an attribute can list several. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all">

  <xsl:function name="_:named-id">
    <xsl:param name="kind"/>
    <xsl:param name="value"/>
    <xsl:sequence select="normalize-space($value)[.] ! (translate($kind || ':' || ., ' ', '&#xA0;'))"/>
  </xsl:function>

  <!-- DOIs and PubMed's ids hold everywhere. Any other holds within its journal or folder, the $scope. -->
  <xsl:function name="_:typed-id">
    <xsl:param name="type"/>
    <xsl:param name="value"/>
    <xsl:param name="scope"/>
    <xsl:variable name="kind" select="lower-case(string($type))"/>
    <xsl:sequence select="
      if ($kind eq 'doi') then _:named-id('doi', lower-case(_:bare-doi($value)))
      else if ($kind = ('pmid', 'pubmed')) then _:named-id('pmid', $value)
      else if ($kind = ('pmc', 'pmcid')) then _:named-id('pmc', translate($value, 'PMCpmc', ''))
      else _:named-id('id:' || $scope, $value)"/>
  </xsl:function>

  <xsl:function name="_:file-id">
    <xsl:param name="path"/>
    <xsl:sequence select="_:named-id('file', lower-case($path))"/>
  </xsl:function>
</xsl:stylesheet>
