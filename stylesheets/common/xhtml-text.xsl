<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles and the outline of XHTML and HTMLBook, with or without the namespace. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:epub="http://www.idpf.org/2007/ops"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*[_:types(.) = ('noteref', 'footnote', 'endnote', 'footnoteref', 'indexterm', 'pagebreak', 'label')]
    | *:rt | *:rp | *:script | *:style | *:sup[*:a[contains(@href, '#')]] | *:a[contains(@href, '#')][*:sup][not(text())]"
    mode="_:text" priority="1"/>

  <xsl:template match="*:br" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>

  <!-- What an element is, by EPUB, HTMLBook, ARIA or its class. -->
  <xsl:function name="_:types" as="xs:string*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(@epub:type | @data-type | @role | @class[../self::*:span | ../self::*:a])
      ! tokenize(.) ! (if (starts-with(., 'doc-')) then substring(., 5) else .)"/>
  </xsl:function>

  <xsl:function name="_:is-heading" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="local-name($element) = ('h1', 'h2', 'h3', 'h4', 'h5', 'h6')"/>
  </xsl:function>

  <!-- The headings of the running text: not those of figures, sidebars and the like. -->
  <xsl:function name="_:headings" as="element()*">
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="$parent/* ! (
      if (_:is-heading(.)) then .
      else if (self::*:hgroup) then *[_:is-heading(.)][1]
      else if (local-name() = ('body', 'main', 'section', 'article', 'div', 'header', 'nav') and not(_:types(.) =
        ('sidebar', 'note', 'tip', 'warning', 'caution', 'important', 'example', 'equation', 'footnote', 'endnote')))
        then _:headings(.)
      else ())"/>
  </xsl:function>

  <!-- Lower is higher in the outline. Sections count before ranks, since HTMLBook has h1 at two levels. -->
  <xsl:function name="_:level" as="xs:integer">
    <xsl:param name="heading" as="element()"/>
    <xsl:sequence select="count($heading/ancestor::*[self::*:section | self::*:article or self::*:div/@data-type = 'part'])
      * 10 + xs:integer(substring(local-name($heading), 2))"/>
  </xsl:function>

  <!-- The heading of the whole: the first, where it is above all others or the document has no other title. -->
  <xsl:function name="_:main-heading" as="element()?">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="headings" select="_:headings($root)"/>
    <xsl:sequence select="$headings[1][not(normalize-space(($root/*:head/*:title)[1]))
      or (let $level := _:level(.) return every $other in tail($headings) satisfies _:level($other) gt $level)]"/>
  </xsl:function>

  <xsl:function name="_:heading-text" as="xs:string">
    <xsl:param name="heading" as="element()?"/>
    <xsl:sequence select="_:plain(_:heading-candidates($heading))"/>
  </xsl:function>

  <xsl:function name="_:heading-candidates" as="element()*">
    <xsl:param name="heading" as="element()?"/>
    <xsl:sequence select="$heading/(parent::*:hgroup | .)/*[_:types(.) = 'title'], $heading"/>
  </xsl:function>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="(_:heading-text(_:main-heading($root))[.], _:plain($root/*:head/*:title)[.],
      _:words((($root/*:body/(*:section | *[@data-type]), $root/*:body, $root) ! _:types(.))[. = ('acknowledgments', 'afterword', 'appendix',
        'bibliography', 'colophon', 'copyright-page', 'cover', 'dedication', 'epigraph', 'foreword', 'glossary', 'index',
        'preface', 'toc')][1] ! (if (. eq 'toc') then 'contents' else .)))[1]"/>
  </xsl:function>
</xsl:stylesheet>
