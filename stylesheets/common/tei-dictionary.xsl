<?xml version="1.0" encoding="UTF-8"?>
<!--
  Headwords as entries. Those of a dictionary, and any long list of them, are published on pages of a size that can be
  read. A run is a row of entries up to the next division; its first entry stands for it among the members of divisions.xsl.
  There may be tens of thousands of siblings here, so nothing sorts them or counts those before one.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  xmlns:array="http://www.w3.org/2005/xpath-functions/array"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:variable name="_:most-on-page" select="200"/>
  <xsl:variable name="_:least-on-page" select="100"/>

  <xsl:variable name="_:entry-parents" select="$_:structure[*:entry or *:entryFree or *:superEntry]"/>
  <xsl:variable name="_:paged"
    select="$_:entry-parents[$_:is-whole-book and not(_:is-div(.)) or _:count-entries(.) gt $_:most-on-page]"/>
  <xsl:variable name="_:holding-pages" select="$_:paged/ancestor-or-self::*"/>

  <xsl:function name="_:count-entries">
    <xsl:param name="parent"/>
    <xsl:sequence select="count($parent/*:entry) + count($parent/*:entryFree) + count($parent/*:superEntry)"/>
  </xsl:function>

  <!-- Its body is mostly entries, and it is not just one letter of a dictionary, as words-b.xml is. -->
  <xsl:function name="_:is-dictionary" as="xs:boolean">
    <xsl:variable name="parents" select="$_:entry-parents[ancestor-or-self::*:body]"/>
    <xsl:variable name="count" select="sum($parents ! _:count-entries(.))"/>
    <xsl:sequence select="$count gt 1 and $count gt sum($_:structure[ancestor-or-self::*:body] ! count(*:p))
      and not(_:is-one-letter($parents ! (*:entry, *:entryFree, *:superEntry)))"/>
  </xsl:function>

  <xsl:function name="_:is-one-letter" as="xs:boolean">
    <xsl:param name="entries"/>
    <xsl:variable name="step" select="count($entries) idiv 10 + 1"/>
    <xsl:sequence select="matches(_:stem($file), '((^|\P{L})\p{L}|\p{Ll}\p{Lu}|\d)$')
      and count(distinct-values($entries[position() mod $step eq 0]
        ! substring(replace(lower-case(normalize-unicode(_:headword(.), 'NFD')), '^\P{L}+', ''), 1, 1))) eq 1"/>
  </xsl:function>

  <!-- For each paged element, by generated id: its "runs", and the "rest" of its children with the first of each run. -->
  <xsl:variable name="_:layouts" select="map:merge($_:paged ! map:entry(generate-id(), _:layout(.)))"/>

  <xsl:function name="_:layout">
    <xsl:param name="parent"/>
    <xsl:variable name="nodes" select="if ($parent/text()[normalize-space()]) then $parent/node() else $parent/*"/>
    <xsl:variable name="segments" as="map(*)*">
      <xsl:choose>
        <xsl:when test="$parent/xi:include or $_:structure[.. is $parent]">
          <xsl:for-each-group select="$nodes" group-starting-with="xi:include | *[_:is-div(.)]">
            <xsl:sequence select="_:segment(array {current-group()})"/>
          </xsl:for-each-group>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="_:segment(array {$nodes})"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:sequence select="map {'rest': $segments ! ?rest, 'runs': map:merge($segments ! ?run)}"/>
  </xsl:function>

  <!-- Of an array of nodes with no division after its first. -->
  <xsl:function name="_:segment">
    <xsl:param name="nodes"/>
    <xsl:variable name="first" select="head((1 to array:size($nodes))[_:is-entry($nodes(.))])"/>
    <xsl:sequence select="if (empty($first)) then map {'rest': $nodes?*} else map {
      'rest': array:subarray($nodes, 1, $first)?*,
      'run': map:entry(generate-id($nodes($first)), _:pages(array:subarray($nodes, $first)))}"/>
  </xsl:function>

  <!-- A run's nodes, as one map a page. The entries' own text chooses the breaks, so that a new one moves few others. -->
  <xsl:function name="_:pages">
    <xsl:param name="nodes"/>
    <xsl:variable name="size" select="array:size($nodes)"/>
    <xsl:iterate select="0 to $size idiv $_:least-on-page">
      <xsl:param name="from" select="1"/>
      <xsl:variable name="limit" select="$from + $_:most-on-page"/>
      <xsl:variable name="chosen" select="head(($from + $_:least-on-page to $limit[. le $size])
        [$nodes(.)[_:is-entry(.)][sum(string-to-codepoints(normalize-space(head((*, .))))) mod 25 eq 0]])"/>
      <xsl:variable name="next"
        select="if ($chosen) then $chosen else head((($limit to $size)[_:is-entry($nodes(.))], $size + 1))"/>
      <xsl:sequence select="map {'first': $nodes($from), 'nodes': array:subarray($nodes, $from, $next - $from)?*}"/>
      <xsl:choose>
        <xsl:when test="$next gt $size">
          <xsl:break/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:next-iteration>
            <xsl:with-param name="from" select="$next"/>
          </xsl:next-iteration>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
  </xsl:function>

  <!-- Such as words.entries.berth.xml, by the generated id of the page's first entry. -->
  <xsl:variable name="_:page-paths" as="map(*)">
    <xsl:variable name="firsts" select="($_:layouts?* ! ?runs?* ! ?first)/."/>
    <xsl:map>
      <xsl:for-each-group select="$firsts"
        group-by="normalize-unicode(replace(lower-case(substring(_:headword(.), 1, 30)), '[^\p{L}\p{M}\p{N}]', '-'))">
        <xsl:for-each select="current-group()">
          <xsl:map-entry key="generate-id()" select="_:folder($file)
            || string-join((_:stem($file), 'entries', current-grouping-key(), position()[. gt 1], 'xml'), '.')"/>
        </xsl:for-each>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <xsl:function name="_:piece-nodes">
    <xsl:param name="parent"/>
    <xsl:variable name="layout" select="if ($_:paged) then $_:layouts(generate-id($parent)) else ()"/>
    <xsl:sequence select="if (exists($layout)) then $layout?rest else $parent/node()"/>
  </xsl:function>

  <!-- The pages of the run that starts with this element, if one does. -->
  <xsl:function name="_:pages-from">
    <xsl:param name="element"/>
    <xsl:sequence select="$element[_:is-entry(.)] ! $_:layouts(generate-id(..)) ! ?runs(generate-id($element))"/>
  </xsl:function>

  <xsl:function name="_:starts-run" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="exists(_:pages-from($element))"/>
  </xsl:function>

  <xsl:template match="*:entry | *:entryFree | *:superEntry" mode="_:split">
    <xsl:variable name="parent" select=".."/>
    <xsl:for-each select="_:pages-from(.)">
      <xsl:result-document format="_:xml" href="/{_:encode-path($_:page-paths(generate-id(?first)))}">
        <xsl:element name="div" namespace="{namespace-uri($parent)}">
          <xsl:copy-of select="$parent/namespace::*[name()]"/>
          <xsl:copy-of select="$parent/ancestor-or-self::*[@xml:lang | @lang][1]/(@xml:lang | @lang)"/>
          <xsl:attribute name="type" select="'entries'"/>
          <xsl:element name="head" namespace="{namespace-uri($parent)}">
            <xsl:value-of select="distinct-values((?first, head(reverse(?nodes)[_:is-entry(.)])) ! _:headword(.))" separator=" – "/>
          </xsl:element>
          <xsl:sequence select="?nodes"/>
        </xsl:element>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*:entry | *:entryFree | *:superEntry" mode="_:member">
    <xsl:for-each select="_:pages-from(.)">
      <xsl:variable name="uri" select="'/' || $_:page-paths(generate-id(?first))"/>
      <xsl:variable name="is-uniform" select="count(?nodes[self::*:entry]) eq count(?nodes)"/>
      <xsl:variable name="entries" select="if ($is-uniform) then ?nodes else ?nodes[_:is-entry(.)]"/>
      <xsl:variable name="names" select="$entries ! local-name()"/>
      <xsl:for-each select="$entries">
        <xsl:choose>
          <xsl:when test="$is-uniform and not(*:entry or *:entryFree or @id or contains(@xml:id, ' '))">
            <toc-entry uri="{$uri}#{if (@xml:id) then @xml:id else if (position() gt 1) then 'cw-entry.' || position() else 'cw-entry'}">
              <title>{_:headword(.)}</title>
            </toc-entry>
          </xsl:when>
          <xsl:otherwise>
            <xsl:variable name="count" select="index-of(index-of($names, local-name()), position())"/>
            <xsl:call-template name="_:headword-entry">
              <xsl:with-param name="uri" select="$uri"/>
              <xsl:with-param name="place" select="'cw-' || local-name() || $count[. gt 1] ! ('.' || .)"/>
            </xsl:call-template>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*:entry | *:entryFree | *:superEntry" mode="_:sections">
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:variable name="above" select="_:join($_:title)"/>
    <xsl:call-template name="_:headword-entry">
      <xsl:with-param name="uri" select="$_:uri"/>
      <xsl:with-param name="place" select="_:position-id(.)"/>
      <xsl:with-param name="above" select="$above[_:is-entry(current()/..) or _:repeats(current(), _:headword(current()), .)]"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The place is the id that the entry in context has on its page if it has none of its own. -->
  <xsl:template name="_:headword-entry">
    <xsl:param name="uri"/>
    <xsl:param name="place"/>
    <xsl:param name="above" select="()"/>
    <xsl:variable name="headword" select="_:headword(.)"/>
    <xsl:choose>
      <xsl:when test="exists($above) and _:bare($headword) eq _:bare($above)">
        <xsl:call-template name="_:inner-entries">
          <xsl:with-param name="uri" select="$uri"/>
          <xsl:with-param name="place" select="$place"/>
          <xsl:with-param name="above" select="$headword"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <toc-entry uri="{$uri}#{if (@xml:id or @id) then _:id(.) else $place}">
          <title>{$headword}</title>
          <xsl:if test="*:entry or *:entryFree">
            <xsl:call-template name="_:inner-entries">
              <xsl:with-param name="uri" select="$uri"/>
              <xsl:with-param name="place" select="$place"/>
              <xsl:with-param name="above" select="$headword"/>
            </xsl:call-template>
          </xsl:if>
        </toc-entry>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- One with no form of its own, as a homograph may be, has no entry. -->
  <xsl:template name="_:inner-entries">
    <xsl:param name="uri"/>
    <xsl:param name="place"/>
    <xsl:param name="above"/>
    <xsl:for-each select="*[_:is-entry(.)][_:headword-element(.)]">
      <xsl:variable name="count" select="count(preceding-sibling::*[local-name() eq local-name(current())]) + 1"/>
      <xsl:call-template name="_:headword-entry">
        <xsl:with-param name="uri" select="$uri"/>
        <xsl:with-param name="place" select="$place || '-' || local-name() || $count[. gt 1] ! ('.' || .)"/>
        <xsl:with-param name="above" select="$above"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
