<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:my="urn:example:my" exclude-result-prefixes="my">
  <xsl:output name="my:bare" omit-xml-declaration="yes"/>
  <xsl:output name="north" method="text" encoding="UTF-16"/>
  <xsl:output name="south" standalone="yes" cdata-section-elements="note" encoding="US-ASCII"/>
  <xsl:template match="port">
    <xsl:result-document href="{@code}.out" format="{@coast}"><xsl:copy-of select="note"/></xsl:result-document>
    <xsl:result-document href="bare/{encode-for-uri(translate(name, 'É', 'E'))}.xml" format="my:bare"><xsl:copy-of select="."/></xsl:result-document>
    <xsl:result-document href="./over/../{@code}.txt" format="my:bare" method="{if (@depth > 3) then 'text' else 'xml'}">
      <xsl:copy-of select="name"/>
    </xsl:result-document>
  </xsl:template>
  <xsl:template match="text()"/>
</xsl:stylesheet>
