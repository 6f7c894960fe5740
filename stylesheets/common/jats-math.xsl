<?xml version="1.0" encoding="UTF-8"?>
<!-- MathML in a title, as a line of text: what its layout says is spelled out, so that a half does not read as 12. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:_="urn:catchword:private"
  xpath-default-namespace="http://www.w3.org/1998/Math/MathML" exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="text()[parent::Q{http://www.w3.org/1998/Math/MathML}*[*]][not(normalize-space())] | mphantom"
    mode="_:text"/>

  <xsl:template match="mspace" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="mfrac" mode="_:text">
    <xsl:apply-templates select="*[1]" mode="_:operand"/>
    <xsl:text>/</xsl:text>
    <xsl:apply-templates select="*[2]" mode="_:operand"/>
  </xsl:template>

  <xsl:template match="msqrt | mroot" mode="_:text">
    <xsl:apply-templates select="self::mroot/*[2]" mode="#current"/>
    <xsl:text>√</xsl:text>
    <xsl:apply-templates select="self::msqrt | self::mroot/*[1]" mode="_:operand">
      <xsl:with-param name="content" select="self::msqrt/* | self::mroot/*[1]"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="*" mode="_:operand">
    <xsl:param name="content" select="."/>
    <xsl:variable name="is-compound" select="exists((.//(mi | mn | mo | mtext))[2])"/>
    <xsl:value-of select="'('[$is-compound]"/>
    <xsl:apply-templates select="$content" mode="_:text"/>
    <xsl:value-of select="')'[$is-compound]"/>
  </xsl:template>

  <xsl:template match="mfenced" mode="_:text">
    <xsl:variable name="separator" select="substring(normalize-space((@separators, ',')[1]), 1, 1)"/>
    <xsl:value-of select="(@open, '(')[1]"/>
    <xsl:for-each select="*">
      <xsl:value-of select="$separator[current()/preceding-sibling::*]"/>
      <xsl:apply-templates select="." mode="#current"/>
    </xsl:for-each>
    <xsl:value-of select="(@close, ')')[1]"/>
  </xsl:template>

  <!-- sup or sub, for an element that is a script. -->
  <xsl:function name="_:script-name">
    <xsl:param name="element"/>
    <xsl:variable name="place" select="count($element/preceding-sibling::*)"/>
    <xsl:sequence select="($element/.. ! (if (self::msup | self::mroot) then 'sup' else if (self::msub) then 'sub'
      else if (self::msubsup) then ('sub', 'sup') else ()))[$place]"/>
  </xsl:function>
</xsl:stylesheet>
