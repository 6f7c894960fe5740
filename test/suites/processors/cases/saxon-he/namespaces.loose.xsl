<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <a xmlns="urn:example:a" xmlns:p="urn:example:one">
      <xsl:element name="p:b" namespace="urn:example:two">
        <xsl:attribute name="q:c" namespace="urn:example:three">1</xsl:attribute>
        <plain xmlns=""><xsl:copy-of select="//*:buoy"/></plain>
      </xsl:element>
      <xsl:copy-of select="(//name)[1]" copy-namespaces="no"/>
      <d><xsl:namespace name="extra" select="'urn:example:extra'"/></d>
    </a>
  </xsl:template>
</xsl:stylesheet>
