<?xml version="1.0" encoding="UTF-8"?>
<!-- An EPUB 2 or 3 package: a master whose spine gives the order, and whose navigation the labels and nesting. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:epub="http://www.idpf.org/2007/ops"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="xhtml.xsl"/>
  <xsl:import href="common/files.xsl"/>
  <xsl:import href="common/epub-html.xsl"/>

  <cw:format name="epub" reader="plain">
    <cw:recognize priority="90" namespace="http://www.idpf.org/2007/opf http://www.daisy.org/z3986/2005/ncx/
      urn:oasis:names:tc:opendocument:xmlns:container http://www.idpf.org/2013/metadata"/>
    <cw:recognize root="package" child="manifest spine" priority="30"/>
    <cw:recognize root="display_options" priority="30"/>
  </cw:format>

  <xsl:key name="_:item" match="*:manifest/*:item" use="@id"/>
  <xsl:key name="_:points" match="point" use="@file"/>

  <xsl:template match="/">
    <xsl:if test="not(*:package)">
      <cw:copy/>
    </xsl:if>
    <xsl:for-each select="*:package">
      <xsl:variable name="spine" select="*:spine/*:itemref ! key('_:item', @idref)[1][@href] ! _:resolve($file, @href)"/>
      <xsl:variable name="sources" select="(*:manifest/*:item[tokenize(@properties) = 'nav'],
        *:manifest/*:item[@media-type = 'application/x-dtbncx+xml'])[@href] ! _:resolve($file, @href)"/>
      <xsl:variable name="found" select="_:first-readable($sources)"/>
      <xsl:variable name="navigation">
        <xsl:apply-templates select="$found ! _:read(.)" mode="_:navigation">
          <xsl:with-param name="from" select="$found" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:variable>
      <xsl:variable name="copied" select="distinct-values($spine)[_:is-html(.)][_:inbox-uri(.) ! doc-available(.)]"/>
      <xsl:variable name="chapters" select="$spine[matches(., '\.(xhtml|xml)$', 'i') or . = $copied]"/>
      <xsl:call-template name="_:master">
        <xsl:with-param name="language" select="(*:metadata//dc:language, @xml:lang)[1]"/>
        <xsl:with-param name="directives" as="element()*">
          <xsl:sequence select="$sources[1][not(. = ($found, $spine))] ! _:missing-file(.)"/>
          <xsl:for-each select="$found[not(. = $spine)]">
            <cw:fragment file="{.}"/>
          </xsl:for-each>
          <xsl:for-each select="*:spine/*:itemref ! key('_:item', @idref)[1][@href][@fallback]">
            <cw:optional file="{_:resolve($file, @href)}"/>
          </xsl:for-each>
          <xsl:sequence select="distinct-values($spine[not(. = $chapters)]) ! _:unlisted(.)"/>
        </xsl:with-param>
        <xsl:with-param name="entries" select="_:nest(_:rows($chapters, $navigation), 1)"/>
      </xsl:call-template>
      <xsl:call-template name="_:html-copies">
        <xsl:with-param name="paths" select="$copied"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="_:unlisted" as="element(cw:warning)">
    <xsl:param name="path" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="not(_:is-html($path))">
        <cw:warning code="listed-asset"
          message="the spine lists {$path}, which is an asset and has no entry; show it from an .xhtml chapter"/>
      </xsl:when>
      <xsl:when test="_:inbox-uri($path) ! unparsed-text-available(., 'iso-8859-1')">
        <cw:warning code="listed-asset"
          message="the spine lists {$path}, which is not well-formed and has no entry; name it .xhtml to see the fault"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="_:missing-file($path)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="_:first-readable" as="xs:string?">
    <xsl:param name="paths" as="xs:string*"/>
    <xsl:sequence select="if (empty($paths) or _:read($paths[1])) then $paths[1] else _:first-readable(tail($paths))"/>
  </xsl:function>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:variable name="main" select="*:metadata/*:meta[@property = 'title-type'][normalize-space() = 'main']/@refines"/>
    <xsl:sequence select="_:plain((*:metadata//dc:title['#' || @id = $main], *:metadata//dc:title))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:book-metadata">
    <xsl:variable name="isbn" select="*:metadata//dc:identifier
      [lower-case(@*:scheme) = 'isbn' or starts-with(lower-case(normalize-space()), 'urn:isbn:')]"/>
    <xsl:sequence select="_:fields('author', *:metadata//dc:creator ! _:plain(.)),
      _:fields('publisher', _:plain(*:metadata//dc:publisher)),
      _:fields('isbn', replace(_:plain($isbn), '^urn:isbn:', '', 'i'))"/>
  </xsl:template>

  <!-- Both kinds of navigation become a tree of points. -->

  <xsl:template match="/*" mode="_:navigation">
    <xsl:variable name="navs" select="descendant-or-self::*:nav"/>
    <xsl:apply-templates select="*:navMap/*:navPoint, ($navs[_:types(.) = 'toc'], $navs)[1]/(.//*:ol | .//*:ul)[1]/*:li"
      mode="#current"/>
  </xsl:template>

  <xsl:template match="*:li | *:navPoint" mode="_:navigation">
    <xsl:param name="from" tunnel="yes"/>
    <xsl:variable name="label" select="(*:navLabel/*:text, * except (*:ol | *:ul | *:content | *:navPoint))[1]"/>
    <xsl:variable name="link" select="(*:content/@src, $label/descendant-or-self::*:a/@href)[1][not(_:is-absolute(.))]"/>
    <xsl:variable name="children" as="element()*">
      <xsl:apply-templates select="*:navPoint | (*:ol | *:ul)/*:li" mode="#current"/>
    </xsl:variable>
    <xsl:variable name="path" select="$link ! _:resolve($from, .)"/>
    <xsl:variable name="fragment" select="_:decode(substring-after($link, '#'))"/>
    <!-- A part with no page of its own links to its first chapter. -->
    <xsl:variable name="borrows" select="$children[1]/descendant-or-self::point[@file][1]
      [@file = $path][@fragment = ('', $fragment)] and $children/descendant-or-self::point/@file != $path"/>
    <point place="{_:position-id(.)}">
      <!-- A navigation label is used whole, with its number. -->
      <xsl:attribute name="label" select="(normalize-space($label)[.], $label/(@title, .//@alt), '')[1]"/>
      <xsl:if test="$path and not($borrows)">
        <xsl:attribute name="file" select="$path"/>
        <xsl:attribute name="fragment" select="$fragment"/>
      </xsl:if>
      <xsl:if test="$label//*[_:inline-name(.)][normalize-space()]">
        <title>
          <xsl:sequence select="_:marked-label($label)"/>
        </title>
      </xsl:if>
      <xsl:sequence select="$children"/>
    </point>
  </xsl:template>

  <xsl:function name="_:marked-label">
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="_:title-nodes($parent/(* | text())
      ! (if (self::*) then _:inline-markup(_:inline-name(.), _:marked-label(.)) else .))"/>
  </xsl:function>

  <xsl:function name="_:point-title" as="element(title)?">
    <xsl:param name="point" as="element()?"/>
    <xsl:sequence select="($point/title, _:fields('title', $point/@label))[1]"/>
  </xsl:function>

  <!--
    One row for each chapter: its file, the points that lead into it, and the steps down the tree to it, itself last.
    A chapter that the navigation leaves out stands in the parts that have begun before it and go on after it.
  -->
  <xsl:function name="_:rows" as="map(*)*">
    <xsl:param name="chapters" as="xs:string*"/>
    <xsl:param name="navigation" as="document-node()"/>
    <xsl:variable name="backwards" as="map(*)*">
      <xsl:iterate select="reverse($chapters)">
        <xsl:param name="next" as="element()*" select="()"/>
        <xsl:variable name="path" select="."/>
        <xsl:variable name="points" select="key('_:points', $path, $navigation)"/>
        <xsl:variable name="above"
          select="if ($points) then $points[1]/ancestor::point[not(@file = ancestor::point/@file)] else $next"/>
        <xsl:sequence select="map {'file': $path, 'points': $points, 'above': $above,
          'steps': ($above ! string((@file, @place)[1]), $path)}"/>
        <xsl:next-iteration>
          <xsl:with-param name="next"
            select="if ($points) then $above[descendant-or-self::point[@file][1]/@file != $path] else $next"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </xsl:variable>
    <xsl:sequence select="reverse($backwards)"/>
  </xsl:function>

  <xsl:function name="_:nest" as="element()*">
    <xsl:param name="rows" as="map(*)*"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:for-each-group select="$rows" group-adjacent="?steps[$depth]">
      <xsl:variable name="below" select="_:nest(current-group()[count(?steps) gt $depth], $depth + 1)"/>
      <xsl:variable name="own" select="current-group()[count(?steps) eq $depth][1]"/>
      <xsl:variable name="point" select="if (exists($own)) then $own?points[1] else ?above[$depth]"/>
      <xsl:choose>
        <xsl:when test="exists($own) and _:is-html($own?file)">
          <xsl:sequence
            select="_:html-entry($own?file, _:point-title($point), _:fragments(tail($own?points)[@fragment != '']), $below)"/>
        </xsl:when>
        <xsl:when test="exists($own)">
          <toc-entry cw:file="{$own?file}">
            <xsl:sequence select="_:point-title($point), _:fragments(tail($own?points)[@fragment != '']), $below"/>
          </toc-entry>
        </xsl:when>
        <xsl:when test="$point/@label != ''">
          <toc-entry kind="part">
            <xsl:sequence select="_:point-title($point), $below"/>
          </toc-entry>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="$below"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="_:fragments" as="element()*">
    <xsl:param name="points" as="element()*"/>
    <xsl:for-each select="outermost($points)">
      <toc-entry uri="/{_:published-path(@file)}#{@fragment}">
        <title>
          <xsl:sequence select="if (title) then title/node() else string(@label)"/>
        </title>
        <xsl:sequence select="if (point) then _:fragments(descendant::point intersect $points) else ()"/>
      </toc-entry>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
