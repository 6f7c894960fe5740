<?xml version="1.0" encoding="UTF-8"?>
<!-- An EPUB's navigation, of either kind, as a tree of points; and that tree as the entries of its book. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:key name="_:points" match="point" use="@file"/>

  <xsl:template match="/*" mode="_:navigation">
    <xsl:variable name="navs" select="descendant-or-self::*:nav"/>
    <xsl:apply-templates select="*:navMap/*:navPoint, ($navs[_:types(.) = 'toc'], $navs)[1]/(.//*:ol | .//*:ul)[1]/*:li"
      mode="#current"/>
  </xsl:template>

  <!-- A point has a file and a fragment where it leads to a page, and is a stray where it leads outside the spine. -->
  <xsl:template match="*:li | *:navPoint" mode="_:navigation">
    <xsl:param name="from" tunnel="yes"/>
    <xsl:variable name="label" select="(*:navLabel/*:text, * except (*:ol | *:ul | *:content | *:navPoint))[1]"/>
    <xsl:variable name="link" select="(*:content/@src, $label/descendant-or-self::*:a/@href)[1][not(_:is-absolute(.))]"/>
    <xsl:variable name="children" as="element()*">
      <xsl:apply-templates select="*:navPoint | (*:ol | *:ul)/*:li" mode="#current"/>
    </xsl:variable>
    <xsl:variable name="target" select="$link ! _:link-target(_:resolve($from, .), _:decode(substring-after(., '#')))"/>
    <xsl:variable name="path" select="$target[1] ! _:shown-as(.)"/>
    <!-- A part with no page of its own links to its first chapter. -->
    <xsl:variable name="borrows" select="($children ! descendant-or-self::point[@file])[1]
      [@file = $path][@fragment = ('', $target[2])] and $children/descendant-or-self::point/@file != $path"/>
    <point place="{generate-id()}">
      <!-- A navigation label is used whole, with its number. -->
      <xsl:attribute name="label" select="($label ! normalize-space(string-join(_:label-text(.)))[.],
        $label/(@title, .//@alt), text()[normalize-space()] ! normalize-space(), '')[1]"/>
      <xsl:if test="$path and not($borrows)">
        <xsl:attribute name="file" select="$path"/>
        <xsl:attribute name="fragment" select="$target[2][not(_:is-picture($path))]"/>
      </xsl:if>
      <xsl:if test="$link and not($path or $target[1] ! (. eq $from or _:position-in($_:spine-index, .)))">
        <xsl:attribute name="stray" select="$target[1]"/>
      </xsl:if>
      <xsl:if test="$label//*[_:inline-name(.)][normalize-space()]">
        <title>
          <xsl:sequence select="_:marked-label($label)"/>
        </title>
      </xsl:if>
      <xsl:sequence select="$children"/>
    </point>
  </xsl:template>

  <!-- A path and a fragment. A CFI, such as epubcfi(/6/4!/4[body]/2[ebb]/1:0), counts the spine's items in twos. -->
  <xsl:function name="_:link-target" as="xs:string*">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="fragment" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="$path eq $file and matches($fragment, '^epubcfi\(/\d+[^/]*/\d+')">
        <xsl:variable name="step" select="number(replace($fragment, '^epubcfi\(/\d+[^/]*/(\d+).*', '$1'))"/>
        <xsl:variable name="ids" select="analyze-string(substring-after($fragment, '!'), '/\d+\[([^\];]+)')//*:group"/>
        <xsl:sequence select="(subsequence($_:spine, $step div 2, 1), $path)[1], string($ids[last()])"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$path, $fragment"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="_:label-text">
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="$parent/(*[not(self::*:rt | self::*:rp)] | text())
      ! (if (self::*:br) then ' ' else if (self::*) then _:label-text(.) else string())"/>
  </xsl:function>

  <xsl:function name="_:marked-label">
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="_:title-nodes($parent/(*[not(self::*:rt | self::*:rp)] | text())
      ! (if (self::*:br) then ' ' else if (self::*) then _:inline-markup(_:inline-name(.), _:marked-label(.)) else .))"/>
  </xsl:function>

  <xsl:function name="_:point-title" as="element(title)?">
    <xsl:param name="point" as="element()?"/>
    <xsl:sequence select="($point/title, _:fields('title', $point/@label))[1]"/>
  </xsl:function>

  <!-- The entries of the points, with those of the pages that no point leads to among them. -->
  <xsl:function name="_:entries" as="element()*">
    <xsl:param name="navigation" as="document-node()"/>
    <xsl:variable name="left-out" select="_:left-out($navigation)"/>
    <xsl:apply-templates select="$navigation/point" mode="_:point">
      <xsl:with-param name="left-out" select="$left-out" tunnel="yes"/>
    </xsl:apply-templates>
    <xsl:variable name="has-navigation" select="exists($navigation/descendant::point[@file])"/>
    <xsl:sequence select="$left-out('') ! _:unnamed-entry(., $has-navigation)"/>
  </xsl:function>

  <!--
    The pages that the navigation leaves out, by the place of the point that they stand before, or '' for the end.
    Each stands in the parts that have begun before it and go on after it.
  -->
  <xsl:function name="_:left-out" as="map(*)">
    <xsl:param name="navigation" as="document-node()"/>
    <xsl:variable name="index" select="_:path-index($_:pages)"/>
    <xsl:variable name="listings" select="$_:pages
      ! map {'file': ., 'point': if (_:position-in($index, .) eq position()) then key('_:points', ., $navigation)[1] else ()}"/>
    <xsl:map>
      <xsl:for-each-group select="$listings" group-ending-with=".[exists(?point)]">
        <xsl:variable name="next" select="current-group()[last()]?point"/>
        <xsl:variable name="files" select="current-group()[empty(?point)] ! ?file"/>
        <xsl:if test="exists($files)">
          <xsl:map-entry key="string($next/ancestor-or-self::point[descendant-or-self::point[@file][1] is $next][last()]/@place)"
            select="$files"/>
        </xsl:if>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:function>

  <!--
    A picture has no title but its file's name, so beside a navigation it is only in the reading order.
    The headings of the navigation document, such as "Landmarks", are no sections of the book.
  -->
  <xsl:function name="_:unnamed-entry" as="element()">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="has-navigation" as="xs:boolean"/>
    <xsl:variable name="entry" select="_:page-entry($path, ''[$path = $_:navigation-documents], (), ())"/>
    <toc-entry>
      <xsl:if test="$has-navigation and _:is-picture($path)">
        <xsl:attribute name="cw:toc" select="'no'"/>
      </xsl:if>
      <xsl:sequence select="$entry/@*, $entry/node()"/>
    </toc-entry>
  </xsl:function>

  <xsl:template match="point" mode="_:point">
    <xsl:param name="left-out" tunnel="yes"/>
    <xsl:variable name="above" select="ancestor::point[@file][1]"/>
    <xsl:variable name="title" select="_:point-title(.)"/>
    <xsl:variable name="below" as="element()*">
      <xsl:apply-templates select="point" mode="#current"/>
    </xsl:variable>
    <xsl:sequence select="$left-out(string(@place)) ! _:unnamed-entry(., true())"/>
    <xsl:choose>
      <xsl:when test="@file and not(@file = $above/@file)">
        <!-- It is one of several chapters in its file, unless the others are all its own sections. -->
        <xsl:variable name="is-piece" select="exists(key('_:points', @file)[not(ancestor::point/@file = @file)][2])
          or not(key('_:points', @file)[1] is .)"/>
        <xsl:sequence select="_:page-entry(@file, @fragment[$is-piece], $title, $below)"/>
      </xsl:when>
      <xsl:when test="@file and $title and not(@fragment = $above/@fragment and @label = $above/@label)">
        <toc-entry uri="/{_:published-path(@file)}#{@fragment}">
          <xsl:sequence select="$title, $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:when test="not(@file) and $title and $below">
        <toc-entry kind="part">
          <xsl:sequence select="$title, $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$below"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- With a fragment, be it empty, the entry is for a piece of the file, and has none of the file's own sections. -->
  <xsl:function name="_:page-entry" as="element()">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="fragment" as="xs:string?"/>
    <xsl:param name="title" as="element(title)?"/>
    <xsl:param name="below" as="element()*"/>
    <xsl:variable name="uri" select="'/' || _:published-path($path)"/>
    <xsl:choose>
      <xsl:when test="_:is-picture($path)">
        <toc-entry uri="{$uri}">
          <xsl:sequence select="($title, _:fields('title', _:picture-title($path)))[1], $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:when test="_:is-copied($path)">
        <xsl:variable name="own" select="_:html-content($path, $title)"/>
        <xsl:variable name="has-sections" select="exists($below/descendant-or-self::*[starts-with(@uri, $uri || '#')])"/>
        <toc-entry uri="{$uri}{$fragment[.] ! ('#' || .)}">
          <xsl:sequence select="$own[self::title or (empty($fragment) and (self::attribute() or not($has-sections)))], $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <toc-entry cw:file="{$path}">
          <xsl:if test="exists($fragment)">
            <xsl:attribute name="uri" select="$uri || '#' || $fragment"/>
          </xsl:if>
          <xsl:sequence select="$title, $below"/>
        </toc-entry>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Warns where the navigation and the spine disagree. Items that are not linear may stand anywhere. -->
  <xsl:function name="_:mismatches" as="element()*">
    <xsl:param name="navigation" as="document-node()"/>
    <xsl:param name="linear" as="xs:string*"/>
    <xsl:for-each select="distinct-values($navigation/descendant::point ! @stray)">
      <cw:warning code="navigation-mismatch"
        message="the navigation leads to {.}, which is not in the spine and has no entry; add it there, or remove the link"/>
    </xsl:for-each>
    <xsl:variable name="index" select="_:path-index($linear)"/>
    <xsl:variable name="in-spine" select="distinct-values($linear)[key('_:points', ., $navigation)]"/>
    <xsl:variable name="named" select="distinct-values($navigation/descendant::point ! @file ! string())[exists(_:position-in($index, .))]"/>
    <xsl:variable name="rank" select="_:path-index($in-spine)"/>
    <xsl:for-each select="($named ! (if (_:position-in($rank, .) ne position()) then map {'file': ., 'at': position()} else ()))[1]">
      <cw:warning code="navigation-mismatch" message="the navigation has {?file} before {subsequence($in-spine, ?at, 1)
        }, and the spine after it; the book follows the navigation, so correct whichever is wrong"/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
