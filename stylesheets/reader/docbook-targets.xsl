<?xml version="1.0" encoding="UTF-8"?>
<!-- What a reference from another chapter reads as, for each id of a DocBook chapter. This is far less work than its page. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="../common/text.xsl"/>
  <xsl:import href="common/docbook-numbers.xsl"/>

  <xsl:param name="label" as="xs:string" select="''"/>

  <xsl:template match="/">
    <targets>
      <xsl:for-each select="//*[@xml:id or @id]">
        <target id="{_:id(.)}">{_:reference-text(., _:caption-label(.), ())}</target>
      </xsl:for-each>
    </targets>
  </xsl:template>
</xsl:stylesheet>
