<?xml version="1.0" encoding="UTF-8"?>
<!--
  DocBook markup that stands for text, such as the plus sign of a keycombo. The mode _:content gives what an element
  shows: its own nodes, among new text nodes. Entries and pages both process that in place of its children.
  The engine sorts the nodes of an XPath "if" into document order, so none may choose between such sequences.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:function name="_:content" as="node()*">
    <xsl:param name="element"/>
    <xsl:apply-templates select="$element" mode="_:content"/>
  </xsl:function>

  <xsl:template match="*" mode="_:text">
    <xsl:apply-templates select="_:content(.)" mode="_:text"/>
  </xsl:template>

  <xsl:template match="*" mode="_:content">
    <xsl:sequence select="node()"/>
  </xsl:template>

  <xsl:template match="*:quote" mode="_:content">
    <xsl:variable name="marks" select="if (count(ancestor::*:quote) mod 2) then ('‘', '’') else ('“', '”')"/>
    <xsl:sequence select="_:between($marks[1], node(), $marks[2])"/>
  </xsl:template>

  <xsl:template match="*:citation | *:optional" mode="_:content">
    <xsl:sequence select="_:between('[', node(), ']')"/>
  </xsl:template>

  <xsl:template match="*:manvolnum" mode="_:content">
    <xsl:sequence select="_:between('(', node(), ')')"/>
  </xsl:template>

  <!-- A man page's names, where an XPointer has made a title of them. -->
  <xsl:template match="*:title/*:refpurpose | *:title/*:refname[preceding-sibling::*:refname]" mode="_:content">
    <xsl:sequence select="_:between(if (self::*:refname) then ', ' else ' — ', node(), ())"/>
  </xsl:template>

  <xsl:template match="*:citerefentry" mode="_:content">
    <xsl:sequence select="*"/>
  </xsl:template>

  <xsl:template match="*:tag | *:sgmltag" mode="_:content">
    <xsl:variable name="marks" select="map {'starttag': ('&lt;', '>'), 'endtag': ('&lt;/', '>'),
      'emptytag': ('&lt;', '/>'), 'genentity': ('&amp;', ';'), 'numcharref': ('&amp;#', ';'), 'paramentity': ('%', ';'),
      'pi': ('&lt;?', '>'), 'xmlpi': ('&lt;?', '?>'), 'comment': ('&lt;!--', '-->'),
      'sgmlcomment': ('&lt;!--', '-->')}(string(@class))"/>
    <xsl:sequence select="_:between($marks[1], node(), $marks[2])"/>
  </xsl:template>

  <xsl:template match="*:trademark | *:productname[@class]" mode="_:content">
    <xsl:sequence select="node()"/>
    <xsl:value-of select="(map {'registered': '®', 'copyright': '©', 'service': '℠'}(string(@class)), '™')[1]"/>
  </xsl:template>

  <xsl:template match="*:keycap[@function][not(node())]" mode="_:content">
    <xsl:value-of select="(map {'control': 'Ctrl', 'escape': 'Esc', 'altgr': 'AltGr', 'pageup': 'Page Up',
      'pagedown': 'Page Down', 'up': '↑', 'down': '↓', 'left': '←', 'right': '→'}(string(@function)),
      _:words((@otherfunction, @function)[1]))[1]"/>
  </xsl:template>

  <!-- Text among the keys is taken for a key, as the name of an unknown entity is. -->
  <xsl:template match="*:keycombo | *:shortcut" mode="_:content">
    <xsl:sequence select="_:separated(* | text()[normalize-space()], if (@action = 'seq') then ' '
      else if (@action = ('press', 'click', 'double-click')) then '-' else '+')"/>
  </xsl:template>

  <xsl:template match="*:menuchoice" mode="_:content">
    <xsl:sequence select="_:separated(* except *:shortcut, ' › '), *:shortcut ! _:between(' (', ., ')')"/>
  </xsl:template>

  <xsl:template match="*:simplelist" mode="_:content">
    <xsl:sequence select="_:separated(*, ', ')"/>
  </xsl:template>

  <xsl:template match="*[self::*:author | self::*:editor | self::*:othercredit | self::*:personname]
    [not(text()[normalize-space()])]" mode="_:content">
    <xsl:sequence select="_:separated(*, ' ')"/>
  </xsl:template>

  <xsl:template match="*:ulink[not(node())] | *:link[not(node() | @linkend)]" mode="_:content">
    <xsl:value-of select="@url, @xlink:href"/>
  </xsl:template>

  <xsl:function name="_:between" as="node()*">
    <xsl:param name="before"/>
    <xsl:param name="nodes"/>
    <xsl:param name="after"/>
    <xsl:value-of select="$before"/>
    <xsl:sequence select="$nodes"/>
    <xsl:value-of select="$after"/>
  </xsl:function>

  <xsl:function name="_:separated" as="node()*">
    <xsl:param name="nodes"/>
    <xsl:param name="separator"/>
    <xsl:sequence select="head($nodes), tail($nodes) ! _:between($separator, ., ())"/>
  </xsl:function>
</xsl:stylesheet>
