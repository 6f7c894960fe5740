<?xml version="1.0" encoding="UTF-8"?>
<!-- A DITA map as a master: the entries and directives that its tree of refs gives. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:include href="dita-refs.xsl"/>
  <xsl:include href="dita-key-space.xsl"/>

  <xsl:key name="_:listed" match="ref[@resource = 'false'][@excluded = 'false']" use="@topic"/>

  <!-- The series that number the divisions of a bookmap, with their formats. -->
  <xsl:variable name="_:counters" select="map {'part': 'I', 'chapter': '1', 'appendix': 'A'}"/>

  <xsl:template name="_:map">
    <!-- A root with several ditavalrefs is there once for each, and none of them filters the whole book. -->
    <xsl:variable name="whole" select="$_:refs[count(ref) eq 1]/ref/cw:filter"/>
    <xsl:variable name="listing">
      <xsl:sequence select="$_:given-filter[not(self::cw:filter)]"/>
      <xsl:apply-templates select="$_:refs/*" mode="_:listing">
        <xsl:with-param name="whole" select="$whole" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:variable name="is-resource" select="$_:refs//(address | ref[@resource = 'true' or @keys or @peer-map]) or .//reltable"/>
    <xsl:choose>
      <xsl:when test="$listing//(toc-entry[@cw:file] | cw:error | cw:warning[@code = 'unresolved-key']) or not($is-resource)
        or $_:refs//ref[@excluded = 'true'][@resource = 'false'][@topic or @keyref]">
        <xsl:call-template name="_:master">
          <xsl:with-param name="directives" as="element()*">
            <xsl:sequence select="$_:given-filter[self::cw:filter], $whole, $_:cure, _:reused(.),
              _:outside-links($listing//link/@href), _:variants($listing//toc-entry[@cw:file])"/>
            <xsl:for-each-group select="$listing//(cw:warning | cw:error | cw:requires)" group-by="@message, @file">
              <xsl:sequence select="."/>
            </xsl:for-each-group>
            <xsl:for-each select="distinct-values($listing//cw:fragment/@file)[not(key('_:entries', ., $listing) or . eq $file)]">
              <cw:fragment file="{.}"/>
            </xsl:for-each>
            <xsl:for-each select="_:all-keys()">
              <xsl:sequence select="_:key-texts(., $listing)"/>
            </xsl:for-each>
          </xsl:with-param>
          <xsl:with-param name="entries" select="_:entries($listing)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <cw:copy/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:entries" as="element()*">
    <xsl:param name="parent" as="node()"/>
    <xsl:for-each select="$parent/toc-entry">
      <xsl:copy>
        <xsl:sequence select="@*, title, cw:filter, _:entries(.)"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:function>

  <!-- One warning for all, since a map may list hundreds. -->
  <xsl:function name="_:outside-links" as="element(cw:warning)?">
    <xsl:param name="hrefs" as="xs:string*"/>
    <xsl:variable name="all" select="distinct-values($hrefs)"/>
    <xsl:if test="exists($all)">
      <cw:warning code="listed-asset" message="links that lead out of this book have no entry: {_:some-of($all)
        }; link to them from a topic, or give them toc=&quot;no&quot;"/>
    </xsl:if>
  </xsl:function>

  <!-- A topic has one page in a book, however many ways the map has it read. -->
  <xsl:function name="_:variants" as="element(cw:warning)?">
    <xsl:param name="entries" as="element()*"/>
    <xsl:variable name="files" as="xs:string*">
      <xsl:for-each-group select="$entries[@cw:scope or ancestor-or-self::*/cw:filter] ! string(@cw:file)" group-by=".">
        <xsl:variable name="readings" select="key('_:entries', current-grouping-key(), root($entries[1]))
          ! string-join((@cw:scope, ancestor-or-self::*/cw:filter/*/@*), ' ')"/>
        <xsl:sequence select=".[count(distinct-values($readings)) gt 1]"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:if test="exists($files)">
      <cw:warning code="repeated-topic" message="the map lists a topic under several filters or key scopes, and its page is that of the first: {
        _:some-of($files)}; for a page each, list topics that reuse it by conref"/>
    </xsl:if>
  </xsl:function>

  <xsl:key name="_:entries" match="toc-entry" use="@cw:file"/>

  <xsl:function name="_:some-of" as="xs:string">
    <xsl:param name="all" as="xs:string*"/>
    <xsl:sequence select="string-join(subsequence($all, 1, 3), ', ') || (' and ' || count($all) - 3 || ' more')[count($all) gt 3]"/>
  </xsl:function>

  <xsl:template match="cw:*" mode="_:listing">
    <xsl:sequence select=".[not(self::cw:filter)]"/>
  </xsl:template>

  <xsl:template match="ref" mode="_:listing">
    <!-- The topic of the entry above. -->
    <xsl:param name="within" as="xs:string?" tunnel="yes"/>
    <xsl:param name="whole" as="element()*" tunnel="yes"/>
    <!-- A ref with no entry hands its filters, and its role in a bookmap, down to the first ones that have one. -->
    <xsl:param name="filters" as="element()*"/>
    <xsl:param name="role" as="xs:string?"/>
    <xsl:variable name="definition" select="_:definition(@keyref, ., ())"/>
    <xsl:variable name="target" select="($definition[@href], .)[1]"/>
    <xsl:variable name="is-listed" select="@resource = 'false' and @excluded = 'false'"/>
    <xsl:variable name="labelled" select="(., $definition)[label][1]"/>
    <xsl:variable name="label" select="_:filled($labelled[$is-listed]/label/node(), .)"/>
    <xsl:variable name="own-filters" select="$filters, cw:filter except $whole"/>
    <xsl:variable name="own-role" select="(@name[map:contains($_:counters, string())], $role)[1]"/>
    <!-- A further topic of a file that has its entry is among that entry's sections already. -->
    <xsl:variable name="is-section"
      select="$target[@fragment != ''][@topic = $within or @fragment != key('_:listed', @topic)[1]/@fragment]"/>
    <xsl:variable name="has-entry" select="$is-listed and not($is-section)
      and ($target/@topic or (_:join($label) and @name != 'topicgroup' and not($target/@map or @conkeyref)))"/>
    <xsl:variable name="below" as="element()*">
      <xsl:apply-templates select="_:keyed-submap(., $definition), ref | cw:*" mode="#current">
        <xsl:with-param name="within" select="($target/@topic, $within)[1]" tunnel="yes"/>
        <xsl:with-param name="filters" select="$own-filters[not($has-entry)]"/>
        <xsl:with-param name="role" select="$own-role[not($has-entry)]
          [current()/(@name = ('topicgroup', 'map', 'bookmap')) or $target/@map]"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:if test="$is-listed">
      <xsl:sequence select="_:unpublished(., $definition, _:join($label))"/>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$has-entry">
        <xsl:variable name="scope" select="_:scopes(.)[1]"/>
        <toc-entry>
          <xsl:for-each select="$target/@topic">
            <xsl:attribute name="cw:file" select="."/>
          </xsl:for-each>
          <xsl:for-each select="$target[@topic][@fragment != ''][not(key('_:listed', @topic)/@fragment != @fragment)]">
            <xsl:attribute name="cw:section" select="@fragment"/>
          </xsl:for-each>
          <xsl:if test="$own-role = 'part' or not($target/@topic)">
            <xsl:attribute name="kind" select="'part'"/>
          </xsl:if>
          <xsl:if test="@toc = 'no'">
            <xsl:attribute name="cw:toc" select="'no'"/>
          </xsl:if>
          <xsl:if test="$scope">
            <xsl:attribute name="cw:scope" select="$scope"/>
          </xsl:if>
          <xsl:if test="$own-role">
            <xsl:attribute name="cw:counter" select="$own-role"/>
            <xsl:attribute name="cw:format" select="$_:counters($own-role)"/>
          </xsl:if>
          <xsl:if test="_:join($label) and (not($target/@topic) or _:is-locked((@locktitle, $definition/@locktitle)[1], $labelled))">
            <title><xsl:sequence select="$label"/></title>
          </xsl:if>
          <xsl:sequence select="$own-filters, $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$target[not($is-listed)]/@topic">
          <cw:fragment file="{.}"/>
        </xsl:for-each>
        <xsl:sequence select="$below"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The refs of the map that a ref names by keyref, or of the branch that it reuses by conkeyref. -->
  <xsl:function name="_:keyed-submap" as="element()*">
    <xsl:param name="ref" as="element()"/>
    <xsl:param name="definition" as="element()?"/>
    <xsl:variable name="found" select="(_:definition($ref/@conkeyref, $ref, ()), $definition)[@map][1]"/>
    <xsl:for-each select="$ref[$found][@resource = 'false']">
      <!-- Inside copies of the refs above, for their scopes and filters. -->
      <xsl:variable name="tree">
        <xsl:call-template name="_:below-copies">
          <xsl:with-param name="above" select="ancestor-or-self::ref"/>
          <xsl:with-param name="content" as="element()*">
            <xsl:call-template name="_:submap">
              <xsl:with-param name="path" select="$found/@map"/>
              <xsl:with-param name="id" select="(substring-after(@conkeyref, '/')[.], string($found/@fragment))[1]"/>
              <xsl:with-param name="maps" select="tokenize(@maps) ! _:decode(.)" tunnel="yes"/>
              <xsl:with-param name="filters" select="_:filters(.)" tunnel="yes"/>
              <xsl:with-param name="excluded" select="@excluded = 'true'" tunnel="yes"/>
              <xsl:with-param name="toc" select="@toc[string()]" tunnel="yes"/>
            </xsl:call-template>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:variable>
      <xsl:sequence select="$tree//submap/*"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:template name="_:below-copies">
    <xsl:param name="above" as="element()*"/>
    <xsl:param name="content" as="element()*"/>
    <xsl:choose>
      <xsl:when test="$above">
        <ref>
          <xsl:sequence select="$above[1]/(@keyscope, @depth), $above[1]/cw:filter"/>
          <xsl:call-template name="_:below-copies">
            <xsl:with-param name="above" select="tail($above)"/>
            <xsl:with-param name="content" select="$content"/>
          </xsl:call-template>
        </ref>
      </xsl:when>
      <xsl:otherwise>
        <submap><xsl:sequence select="$content"/></submap>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Says why a ref that is meant for the contents gives no entry, if it gives none. -->
  <xsl:function name="_:unpublished" as="element()?">
    <xsl:param name="ref" as="element()"/>
    <xsl:param name="definition" as="element()?"/>
    <xsl:param name="label" as="xs:string"/>
    <xsl:variable name="target" select="($definition[@href], $ref)[1]"/>
    <xsl:variable name="key" select="($ref/@conkeyref[not(_:definition(., $ref, ())/@map)], $ref/@keyref[not($definition)])[1]"/>
    <xsl:choose>
      <xsl:when test="$key and not($ref/@href)">
        <cw:warning code="unresolved-key"
          message="the key {$key} is not defined, so its topic has no entry here; define it in this map or a submap"/>
      </xsl:when>
      <xsl:when test="$target/(@topic | @map | @peer-map) or $ref/@toc = 'no'"/>
      <xsl:when test="$target/@asset">
        <cw:warning code="listed-asset" message="the map lists {$target/@asset
          }, which is not a DITA, Markdown or HTML topic and has no entry; link to it from a topic, or give it toc=&quot;no&quot;"/>
      </xsl:when>
      <xsl:when test="$target/@href">
        <link href="{$target/@href}"/>
      </xsl:when>
      <xsl:when test="$label and not($ref/(ref | address | cw:* | @conkeyref | parent::ref[@name = 'booklists']))">
        <cw:warning code="empty-heading"
          message="the heading &quot;{$label}&quot; has no topic and nothing below it, so it has no entry; add a topic, or remove it"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- DITA 1 takes a navtitle in place of the topic's title only where it is locked. DITA 2 and Lightweight DITA always do. -->
  <xsl:function name="_:is-locked" as="xs:boolean">
    <xsl:param name="locktitle" as="xs:string?"/>
    <xsl:param name="ref" as="element()"/>
    <xsl:sequence select="if ($locktitle) then $locktitle eq 'yes' else _:is-dita-2(_:decode(tokenize($ref/@maps)[last()]))"/>
  </xsl:function>

  <xsl:variable name="_:map-root" select="/*"/>

  <!-- By the root's attributes, else by what the DOCTYPE or xml-model names, else by elements that DITA 1 lacks. -->
  <xsl:function name="_:is-dita-2" as="xs:boolean" cache="yes">
    <xsl:param name="path" as="xs:string"/>
    <xsl:variable name="root" select="if ($path eq $file) then $_:map-root else _:read($path)"/>
    <xsl:variable name="text" select="_:inbox-uri($path)[unparsed-text-available(., 'iso-8859-1')] ! unparsed-text(., 'iso-8859-1')"/>
    <xsl:variable name="grammar" select="substring-before(substring-after($text, '&lt;!DOCTYPE'), '>')
      || string-join($root/../processing-instruction('xml-model'))"/>
    <xsl:sequence select="matches($grammar, 'lightweight dita|xdita|lwdita', 'i')
      or (if ($root/@*:DITAArchVersion) then not(starts-with($root/@*:DITAArchVersion, '1'))
        else matches($grammar, 'DITA 2\.|:2\.[0-9x]') or exists($root/(@specializations | .//(keytext | titlealt | mapresources))))"/>
  </xsl:function>
</xsl:stylesheet>
