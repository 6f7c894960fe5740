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

  <!-- The result of _:rich as one item, since a stylesheet that builds on a hook may take its answer for a string. -->
  <xsl:function name="_:as-one">
    <xsl:param name="content"/>
    <xsl:choose>
      <xsl:when test="exists($content[2])">
        <cw:inline>
          <xsl:sequence select="$content"/>
        </cw:inline>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$content"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The cw:label attribute for the first of the candidates that has any text. -->
  <xsl:function name="_:stated-label">
    <xsl:param name="candidates"/>
    <xsl:for-each select="head($candidates[normalize-space()])">
      <xsl:attribute name="cw:label" select="if (self::*) then _:plain(.) else ."/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
