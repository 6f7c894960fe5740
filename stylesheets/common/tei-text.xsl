<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles in TEI. P4 has no namespace and P5 has one, hence the wildcards. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*:note | *:index | *:label | *:fw | *:figure | *:del | *:rdg | *:rdgGrp | *:wit | *:desc
    | *:ref[@type = ('note', 'noteAnchor', 'footnote', 'fn')]" mode="_:text"/>

  <xsl:template match="*:lb[not(@break = 'no')]" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="*:choice" mode="_:text">
    <xsl:apply-templates select="(*:corr, *:reg, *:expan, *)[1]" mode="_:text"/>
  </xsl:template>

  <xsl:function name="_:is-div" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="translate(local-name($element), '01234567', '') eq 'div'"/>
  </xsl:function>

  <xsl:function name="_:header-titles" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/*:teiHeader/*:fileDesc/*:titleStmt/*:title
      ! (if (*:title/@type = 'main') then *:title else .)"/>
  </xsl:function>

  <!-- The elements that may give a piece its title, best first: its own before those of what it belongs to. -->
  <xsl:function name="_:titles" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="all" select="_:header-titles($element)"/>
    <xsl:variable name="main" select="$all[not(@type = ('sub', 'subtitle', 'subordinate', 'desc'))]"/>
    <xsl:variable name="own" select="$main[not(@level = ('s', 'j') or @type = ('series', 'sub-series', 'collection'))]"/>
    <xsl:variable name="analytic" select="$own[@level = 'a' or @type = 'analytic']"/>
    <xsl:variable name="heads" select="$element/(. | *:body | *:text/*:body)/*:head"/>
    <xsl:sequence select="$analytic[@type = 'short'], $analytic, $own[@type = 'short'], $own[@type = 'main'], $own,
      $element/*:teiHeader/*:fileDesc/*:sourceDesc/*:biblStruct/*:analytic/*:title,
      $heads[not(@type = ('sub', 'subtitle', 'label', 'number', 'num', 'ordinal'))], $heads, $all,
      $element/(. | *:front)/*:titlePage/(. | *:docTitle)/*:titlePart, $element/*:form/(*:orth, .[not(*)])"/>
  </xsl:function>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="own" select="_:plain(_:titles($division))"/>
    <xsl:variable name="type" select="$division[_:is-div(.)]/@type[not(starts-with(., 'div'))]"/>
    <xsl:sequence select="
      if ($own) then $own
      else if ($type[$division/@n or not(. = ('chapter', 'section', 'part', 'entry', 'text'))])
        then normalize-space(_:words($type) || ' ' || $division/@n)
      else (map {'front': 'Front matter', 'back': 'Back matter'}(local-name($division)),
        _:only-div($division) ! _:title-of(.), '')[1]"/>
  </xsl:function>

  <xsl:function name="_:only-div" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="divs" select="$element/(. | *:body | *:text/*:body)/*[_:is-div(.)]"/>
    <xsl:sequence select="$divs[count($divs) eq 1]"/>
  </xsl:function>

  <xsl:function name="_:authors" as="xs:string*">
    <xsl:param name="element" as="element()"/>
    <xsl:for-each select="$element/*:teiHeader/*:fileDesc/*:titleStmt/*:author">
      <xsl:variable name="name" select="(*:persName, *:name, *:orgName, .)[1]"/>
      <xsl:sequence select="if ($name/*:surname and not($name/text()[normalize-space()]))
        then string-join(($name/*:forename, $name/*:nameLink, $name/*:surname) ! _:plain(.), ' ') else _:plain($name)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The HTML element, perhaps with a class, that shows a hi. -->
  <xsl:function name="_:highlight-tag" as="xs:string">
    <xsl:param name="hi" as="element()"/>
    <xsl:variable name="look" select="lower-case(string-join($hi/(@rend, @rendition, @style), ' '))"/>
    <xsl:sequence select="
      if (matches($look, 'sup')) then 'sup'
      else if (matches($look, 'sub')) then 'sub'
      else if (matches($look, 'small-?\s?caps|(^|[ #])sc( |$)')) then 'span.smallcaps'
      else if (matches($look, 'bold|strong|(^|[ #])b( |$)')) then 'b'
      else if (matches($look, 'underline|(^|[ #])ul?( |$)')) then 'u'
      else if (matches($look, 'strike|line-through')) then 's'
      else 'i'"/>
  </xsl:function>
</xsl:stylesheet>
