<?xml version="1.0" encoding="UTF-8"?>
<!-- A chapter in XHTML or HTMLBook. Its own styles are not used, so what it marks by type gets the page's classes. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="common/html.xsl"/>
  <xsl:import href="../common/xhtml-text.xsl"/>

  <xsl:variable name="_:tags" select="_:by-name($_:html-tags)"/>
  <xsl:variable name="_:main" select="_:main-heading(/*)"/>
  <xsl:variable name="_:outline" select="_:headings(/*) except $_:main"/>
  <xsl:variable name="_:levels" select="distinct-values($_:outline ! _:level(.))"/>

  <xsl:key name="_:xref-target" match="*[@id]" use="@id"/>

  <xsl:variable name="_:typed" select="_:by-name(map {
    'div.verse': 'z3998:verse z3998:poem z3998:song z3998:hymn', 'blockquote.epigraph': 'epigraph',
    'aside.sidebar': 'sidebar', 'figure.example': 'example', 'div.formula': 'equation', 'p.attribution': 'attribution',
    'p.subtitle': 'subtitle', 'div.signature': 'z3998:signature', 'dl.glossary': 'glossary'})"/>

  <xsl:template match="*" mode="_:page">
    <header>
      <xsl:choose>
        <xsl:when test="$_:main">
          <xsl:variable name="group" select="$_:main/parent::*:hgroup"/>
          <xsl:variable name="title" select="($group/*[_:types(.) = 'title'], $_:main)[1]"/>
          <xsl:sequence select="_:anchor($group)"/>
          <h1>
            <xsl:sequence select="_:common($title)"/>
            <xsl:for-each select="$_:main except $title">
              <span class="label"><xsl:sequence select="_:common(.)"/><xsl:apply-templates/></span>
              <xsl:text> </xsl:text>
            </xsl:for-each>
            <xsl:apply-templates select="$title/node()"/>
            <xsl:value-of select="(_:title-of(current()), _:stem($file))[.][1][not(normalize-space($title))]"/>
          </h1>
          <xsl:apply-templates select="$group/* except ($title | $_:main)"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:call-template name="_:title">
            <xsl:with-param name="text" select="_:title-of(.)"/>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
    </header>
    <xsl:sequence select="_:anchor(*:body[1])"/>
    <xsl:apply-templates select="if (*:body) then *:body/node() else node() except *:head"/>
  </xsl:template>

  <xsl:template match="*:hgroup[*[. is $_:main]]" priority="3"/>

  <xsl:template match="*:h1 | *:h2 | *:h3 | *:h4 | *:h5 | *:h6" priority="2">
    <xsl:choose>
      <xsl:when test=". is $_:main"/>
      <xsl:when test=". intersect $_:outline">
        <_:heading level="{count($_:levels[. lt _:level(current())]) + 2}">
          <xsl:sequence select="_:common(.), _:attribute('id', _:id(.))"/>
          <xsl:apply-templates/>
        </_:heading>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="if (parent::*:hgroup) then 'p.subtitle' else 'p.title'"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:hgroup/*:p" priority="2">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'p.subtitle'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*[@*:type or @data-type or @role]" priority="1">
    <xsl:variable name="types" select="_:types(.)"/>
    <xsl:variable name="tag" select="($types ! $_:typed(.))[1]"/>
    <xsl:variable name="kind" select="$types[. = ('note', 'notice', 'tip', 'warning', 'caution', 'important')][1]"/>
    <xsl:choose>
      <xsl:when test="$types = 'footnote' and self::*:span">
        <_:note id="{_:id(.)}"><xsl:apply-templates/></_:note>
      </xsl:when>
      <xsl:when test="$types = ('footnote', 'endnote', 'rearnote') and self::*:aside">
        <_:note id="{_:id(.)}" apart="yes"><xsl:apply-templates/></_:note>
      </xsl:when>
      <xsl:when test="$types = ('noteref', 'footnoteref') and starts-with(@href, '#')">
        <_:noteref to="{substring(@href, 2)}"><xsl:sequence select="@id"/>{.}</_:noteref>
      </xsl:when>
      <xsl:when test="$types = 'noteref' and @href">
        <a class="noteref" role="doc-noteref"><xsl:sequence select="_:common(.), @href"/>{.}</a>
      </xsl:when>
      <xsl:when test="$types = 'pagebreak'">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="'span.page'"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$kind and (self::*:div | self::*:aside)">
        <xsl:call-template name="_:admonition">
          <xsl:with-param name="kind" select="$kind"/>
          <xsl:with-param name="is-titled" select="exists(*[_:is-heading(.)])"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$tag = 'div.verse' and self::*:blockquote">
        <blockquote>
          <xsl:call-template name="_:as">
            <xsl:with-param name="tag" select="$tag"/>
          </xsl:call-template>
        </blockquote>
      </xsl:when>
      <xsl:when test="$tag and (if (starts-with($tag, 'dl')) then self::*:dl
        else self::*:div | self::*:p | self::*:aside | self::*:blockquote | self::*:section[$tag = 'div.verse'])">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="$tag"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Verse that is set as spans with breaks between them. -->
  <xsl:template match="*:p[*:span][not(text()[normalize-space()] or (* except (*:span | *:br)))]
    [ancestor::*[_:types(.) ! $_:typed(.) = 'div.verse']]">
    <div class="stanza">
      <xsl:sequence select="_:common(.)"/>
      <xsl:for-each select="*:span">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="if (matches(@class, '(^| )(i[1-9]|indent)')) then 'span.line.indent' else 'span.line'"/>
        </xsl:call-template>
        <xsl:text>&#10;</xsl:text>
      </xsl:for-each>
    </div>
  </xsl:template>

  <!-- Covers and fixed layouts wrap their images in SVG, to scale them. -->
  <xsl:template match="*:svg//*:image[@*:href]">
    <xsl:sequence select="_:image(., @*:href[1], (ancestor::*:svg[1]/(*:title | *:desc))[1], false())"/>
  </xsl:template>

  <!-- HTMLBook leaves the text of a cross-reference to be generated. -->
  <xsl:template match="*:a[@data-type = 'xref'][@href][not(* or normalize-space())]" priority="2">
    <xsl:variable name="id" select="substring-after(@href, '#')"/>
    <xsl:variable name="target" select="@href[starts-with(., '#')] ! key('_:xref-target', $id)[1]"/>
    <a class="xref" href="{@href}">
      <xsl:sequence select="_:attribute('id', @id)"/>
      <xsl:value-of select="(_:plain($target/(. | * | *:header/*)[_:is-heading(.) or self::*:figcaption or self::*:caption]),
        $id, string(@href))[.][1]"/>
    </a>
  </xsl:template>

  <xsl:template match="*:blockquote/*:cite">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'p.attribution'"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
