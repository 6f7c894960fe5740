<?xml version="1.0" encoding="UTF-8"?>
<!-- Overrides one thing in a built-in: the title in the table of contents begins with the chapter's sort key. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword">

  <xsl:import href="catchword:native.xsl"/>

  <xsl:template match="*[@sort]" mode="cw:title">
    <xsl:value-of select="@sort || '. '"/>
    <xsl:next-match/>
  </xsl:template>
</xsl:stylesheet>
