<?xml version="1.0" encoding="UTF-8"?>
<!-- What a title leaves out in the native format, whose inline markup is free: the names that are usual. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="footnote | fn | note | noteref | indexterm | index-term | label" mode="_:text"/>

  <xsl:template match="br" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>
</xsl:stylesheet>
