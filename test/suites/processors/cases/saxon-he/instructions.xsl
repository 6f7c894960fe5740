<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode on-no-match="shallow-copy" use-accumulators="#all"/>
  <xsl:strip-space elements="*"/>
  <xsl:key name="coast" match="port" use="@coast"/>
  <xsl:accumulator name="tons" as="xs:decimal" initial-value="0">
    <xsl:accumulator-rule match="port" select="$value + xs:decimal(@tons)"/>
  </xsl:accumulator>
  <xsl:template match="port" priority="2"><at tons="{accumulator-before('tons')}"><xsl:next-match/></at></xsl:template>
  <xsl:template match="name" expand-text="yes">
    <xsl:number count="port" format="(a) "/>
    <xsl:analyze-string select="." regex="[aeiou]{{1,2}}">
      <xsl:matching-substring>{upper-case(.)}</xsl:matching-substring>
      <xsl:non-matching-substring>{.}</xsl:non-matching-substring>
    </xsl:analyze-string>
    <xsl:iterate select="key('coast', ../@coast)"><n>{position()}</n></xsl:iterate>
    <xsl:try select="xs:integer(.)"><xsl:catch>no number</xsl:catch></xsl:try>
  </xsl:template>
</xsl:stylesheet>
