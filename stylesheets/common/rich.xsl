<?xml version="1.0" encoding="UTF-8"?>
<!--
  Marks the inline and conditional elements of a title for _:rich. A format's own stylesheet includes this, and does
  not import it, so that it comes before every other template of the mode.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  xmlns:_="urn:catchword:private" exclude-result-prefixes="#all">

  <xsl:template match="*" mode="_:text" priority="100">
    <xsl:param name="_:rich" select="false()" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$_:rich">
        <xsl:variable name="pieces" as="item()*">
          <xsl:next-match/>
        </xsl:variable>
        <xsl:sequence select="_:if(_:condition-attributes(.), _:inline-markup(_:inline-name(.), $pieces))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
