<?xml version="1.0" encoding="UTF-8"?>
<!-- The numbers of a DocBook chapter's figures, tables and the like, for their captions and for references to them. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="../../common/docbook-text.xsl"/>

  <xsl:key name="_:numbered" use="local-name()"
    match="*:figure | *:table | *:example | *:equation[_:titles(.)] | *:procedure[_:titles(.)]"/>

  <!-- Such as "Example 3.1". They count from the start of a chapter or an appendix, else from that of the page. -->
  <xsl:function name="_:caption-label" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="all" select="key('_:numbered', local-name($element), root($element))[_:titles(.) or *:caption]"/>
    <xsl:if test="$all intersect $element">
      <xsl:variable name="division" select="_:numbered-division($element)"/>
      <xsl:variable name="number" select="count($all[. &lt;&lt; $element][empty(_:numbered-division(.) except $division)
        and empty($division except _:numbered-division(.))]) + 1"/>
      <xsl:sequence select="_:words(local-name($element)) || ' '
        || ($element/@label, string-join(($division ! _:division-label(.)[.], $number), '.'))[1]"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="_:numbered-division" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/ancestor::*[self::*:chapter | self::*:appendix][1]"/>
  </xsl:function>

  <xsl:function name="_:division-label" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:sequence select="string(($label[.][not($division/parent::*)], $division/@label,
      $division[parent::*] ! format-integer(count(preceding-sibling::*:appendix[not(@label = '')]) + 1, 'A'))[1])"/>
  </xsl:function>

  <!-- The label that the host gives the entry of a division or a section, as docbook.xsl asks it to. -->
  <xsl:function name="_:entry-label" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="above" select="_:entry-above($element)"/>
    <xsl:variable name="before" select="$above//*[starts-with(local-name(), 'sect')][. &lt;&lt; $element][not(@label = '')]
      [_:titles(.)/node()][_:entry-above(.) is $above]"/>
    <xsl:sequence select="string(
      if (not($above)) then $label
      else if ($element/@label) then $element/@label
      else if (starts-with(local-name($element), 'sect') and $label and _:titles($element)/node())
      then _:entry-label($above)[.] ! (. || '.' || count($before) + 1)
      else ())"/>
  </xsl:function>

  <xsl:function name="_:entry-above" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/ancestor::*[_:titles(.)/node() or not(parent::*)][1]"/>
  </xsl:function>

  <!-- Such as "Section 3.2", which is how the host names one in another chapter. -->
  <xsl:function name="_:heading-label" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="kind" select="replace(local-name($element), '^sect[1-5]$', 'section')"/>
    <xsl:if test="$kind = ('section', 'chapter', 'appendix', 'part')">
      <xsl:sequence select="_:entry-label($element)[.] ! (_:words($kind) || ' ' || .)"/>
    </xsl:if>
  </xsl:function>

  <!-- The text of a reference from running text. An xrefstyle may select the label or the title alone. -->
  <xsl:function name="_:reference-text" as="xs:string">
    <xsl:param name="target" as="element()"/>
    <xsl:param name="number" as="xs:string?"/>
    <xsl:param name="style" as="xs:string?"/>
    <xsl:variable name="pieces" as="item()*">
      <xsl:apply-templates select="_:name($target)" mode="_:text"/>
    </xsl:variable>
    <xsl:variable name="name" select="_:join($pieces)"/>
    <xsl:variable name="quoted" select="if (_:caption-label($target)) then '“' || $name || '”' else $name"/>
    <xsl:variable name="selected" select="tokenize(substring-after($style, 'select:'))"/>
    <xsl:variable name="has-label" select="$selected = ('label', 'labelnumber', 'labelname')"/>
    <xsl:variable name="has-title" select="$selected = ('title', 'quotedtitle')"/>
    <xsl:sequence select="
      if (not($number) or $target/@xreflabel or ($has-title and not($has-label))) then $name
      else if ($has-title or not($has-label)) then $number || ', ' || $quoted
      else if ($selected = 'labelnumber') then substring-after($number, ' ')
      else $number"/>
  </xsl:function>
</xsl:stylesheet>
