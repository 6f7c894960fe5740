<?xml version="1.0" encoding="UTF-8"?>
<!-- A DITA map as a master: first its submaps are merged into one tree of refs, then keys are resolved in that. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:variable name="_:refs">
    <xsl:apply-templates select="/*" mode="_:refs">
      <xsl:with-param name="maps" select="$file" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:variable>

  <!-- Each key's definition by its fully scoped name. The shallowest map wins, and in it the first. -->
  <xsl:variable name="_:keys" as="map(xs:string, element())">
    <xsl:map>
      <xsl:for-each-group select="$_:refs//ref[@keys]"
        group-by="for $scope in _:scopes(.), $key in tokenize(@keys) return $scope || $key">
        <xsl:variable name="least" select="min(current-group()/xs:integer(@depth))"/>
        <xsl:map-entry key="current-grouping-key()" select="current-group()[@depth = $least][1]"/>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <xsl:key name="_:listed" match="ref[@resource = 'false']" use="@topic"/>

  <xsl:template name="_:map">
    <xsl:variable name="listing">
      <xsl:apply-templates select="$_:refs/ref" mode="_:listing"/>
    </xsl:variable>
    <xsl:variable name="listed" select="map:merge($listing//@cw:file ! map:entry(string(), true()))"/>
    <xsl:variable name="is-resource" select="$_:refs//ref[@resource = 'true' or @keys] or .//reltable"/>
    <xsl:choose>
      <xsl:when test="$listing//(toc-entry[@cw:file] | cw:error | cw:warning[@code = 'unresolved-key']) or not($is-resource)">
        <xsl:call-template name="_:master">
          <xsl:with-param name="directives" as="element()*">
            <xsl:for-each-group select="$listing//(cw:warning | cw:error)" group-by="@message">
              <xsl:sequence select="."/>
            </xsl:for-each-group>
            <xsl:for-each select="distinct-values($listing//cw:fragment/@file)[not($listed(string()))]">
              <cw:fragment file="{.}"/>
            </xsl:for-each>
            <xsl:for-each select="sort(map:keys($_:keys))">
              <xsl:sequence select="_:key-texts(., $listed)"/>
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

  <!--
    What a key can put in a chapter's title: its text, else its topic's title, and each phrase of that topic that has an
    id. A listed topic is not read, so that editing a chapter does not transform the map.
  -->
  <xsl:function name="_:key-texts" as="element(cw:key)*">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="listed" as="map(*)"/>
    <xsl:variable name="ref" select="$_:keys($key)"/>
    <xsl:variable name="topic" select="$ref[not($listed(string(@topic)))] ! _:topic-of(.)"/>
    <xsl:if test="$ref/text or $topic">
      <cw:key name="{$key}">{
        _:resolved(if ($ref/text) then $ref/text/node() else _:keyed(_:title-element($topic), $ref/@topic), $ref)
      }</cw:key>
    </xsl:if>
    <xsl:for-each select="$topic//(ph | keyword | term | text | tm | title | cite | uicontrol | wintitle)[@id]">
      <cw:key name="{$key}/{@id}">{_:resolved(_:keyed(., $ref/@topic), $ref)}</cw:key>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:topic-of" as="element()?">
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="$ref/@topic ! _:inbox-uri(.)[doc-available(.)] ! _:addressed(doc(.), $ref/@fragment)"/>
  </xsl:function>

  <xsl:function name="_:entries" as="element()*">
    <xsl:param name="parent" as="node()"/>
    <xsl:for-each select="$parent/toc-entry">
      <xsl:copy>
        <xsl:sequence select="@*, title, _:entries(.)"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:function>

  <!-- Whatever a map holds besides these is a topicref or a specialization of one. -->
  <xsl:template match="*[parent::*][ends-with(lower-case(name()), 'meta') or ends-with(lower-case(name()), 'title')
      or (contains(@class, '/') and not(contains(@class, 'map/topicref')))]
    | reltable | ditavalref | data | data-about | navref | anchor | topicsubject | topicapply | topicSubjectTable"
    mode="_:refs" priority="1"/>

  <xsl:template match="*[contains(@conref, '#')][not(_:is-absolute(@conref))]" mode="_:refs">
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="resource" select="false()" tunnel="yes"/>
    <xsl:variable name="path" select="_:resolve($maps[last()], @conref)"/>
    <xsl:variable name="id" select="tokenize(substring-after(@conref, '#'), '/')[last()]"/>
    <xsl:choose>
      <xsl:when test="$path ne $maps[last()]">
        <xsl:sequence select="_:submap($path, string($id), $maps, $resource)"/>
      </xsl:when>
      <!-- Within one map, only what reuses nothing itself, so that there can be no cycle. -->
      <xsl:otherwise>
        <xsl:apply-templates select="key('_:by-id', $id)[1][not(descendant-or-self::*/@conref)]" mode="#current"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="_:refs">
    <!-- The files that lead here, this one last. -->
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="resource" select="false()" tunnel="yes"/>
    <xsl:variable name="from" select="$maps[last()]"/>
    <xsl:variable name="is-resource" select="if (@processing-role) then @processing-role = 'resource-only'
      else $resource or name() = ('keydef', 'mapresources') or contains(@class, '/keydef')"/>
    <xsl:variable name="path" select="@href[normalize-space()][not(_:is-absolute(.))]
      [not((ancestor::*/@scope)[last()] = ('external', 'peer'))] ! _:resolve($from, .)"/>
    <xsl:variable name="is-map" select="@format = 'ditamap' or (not(@format)
      and (self::mapref or ends-with(lower-case($path), '.ditamap')))"/>
    <xsl:variable name="meta" select="*[ends-with(name(), 'meta')]"/>
    <ref name="{name()}" maps="{string-join($maps ! encode-for-uri(.), ' ')}" depth="{count($maps)}"
      resource="{$is-resource}" fragment="{substring-after(@href, '#')}">
      <xsl:copy-of select="@keys, @keyref, @keyscope, @locktitle, @href"/>
      <xsl:if test="$path and ($is-map or (matches($path, '\.(dita|xml)$', 'i') and not(@format != 'dita' and @format != 'xdita')))">
        <xsl:attribute name="{if ($is-map) then 'map' else 'topic'}" select="$path"/>
      </xsl:if>
      <xsl:for-each select="($meta/navtitle, $meta/titlealt[tokenize(@title-role) = 'navigation'], @navtitle)[1]
        [current()/parent::*]">
        <label><xsl:sequence select="_:keyed(., $from)"/></label>
      </xsl:for-each>
      <xsl:for-each select="($meta/keytext, $meta/keywords/(keyword | term), $meta/linktext, $meta/navtitle)[1][current()/@keys]">
        <text><xsl:sequence select="_:keyed(., $from)"/></text>
      </xsl:for-each>
      <xsl:if test="$path and $is-map and not(self::keydef)">
        <xsl:sequence select="_:submap($path, substring-after(@href, '#'), $maps, $is-resource)"/>
      </xsl:if>
      <xsl:apply-templates select="*" mode="#current">
        <xsl:with-param name="resource" select="$is-resource" tunnel="yes"/>
      </xsl:apply-templates>
    </ref>
  </xsl:template>

  <xsl:function name="_:submap" as="element()*">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="branch" as="xs:string"/>
    <xsl:param name="maps" as="xs:string+"/>
    <xsl:param name="is-resource" as="xs:boolean"/>
    <xsl:choose>
      <!-- The maps of a cycle would be fragments of each other, and none would report it. So they fail. -->
      <xsl:when test="$path = $maps">
        <xsl:element name="cw:{if ($path eq $file) then 'error' else 'warning'}">
          <xsl:attribute name="code" select="'cycle'"/>
          <xsl:attribute name="message" select="'these maps refer to each other in a cycle: '
            || string-join(($maps, $path), ' → ') || '; remove one of the references'"/>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="map" select="_:read($path)"/>
        <cw:fragment file="{$path}"/>
        <xsl:sequence select="if ($map) then () else _:missing-file($path)"/>
        <xsl:apply-templates select="($map[$branch]//*[@id = $branch], $map)[1][not($map/self::subjectScheme)]" mode="_:refs">
          <xsl:with-param name="maps" select="$maps, $path" tunnel="yes"/>
          <xsl:with-param name="resource" select="$is-resource" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="cw:*" mode="_:listing">
    <xsl:sequence select="."/>
  </xsl:template>

  <xsl:template match="ref" mode="_:listing">
    <!-- The topic of the entry above. -->
    <xsl:param name="within" as="xs:string?" tunnel="yes"/>
    <xsl:variable name="definition" select="_:definition(@keyref, ., ())"/>
    <xsl:variable name="target" select="($definition[@href], .)[1]"/>
    <xsl:variable name="label" select="_:resolved((label, $definition/label)[1]/node(), .)"/>
    <xsl:variable name="is-listed" select="@resource = 'false'"/>
    <xsl:variable name="below" as="element()*">
      <xsl:if test="$definition/@map and $is-listed">
        <xsl:apply-templates mode="#current" select="_:submap($definition/@map, $definition/@fragment,
          tokenize(@maps) ! _:decode(.), false())"/>
      </xsl:if>
      <xsl:apply-templates select="ref | cw:*" mode="#current">
        <xsl:with-param name="within" select="($target/@topic, $within)[1]" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:if test="@keyref and $is-listed and not($definition or @href)">
      <cw:warning code="unresolved-key"
        message="the key {@keyref} is not defined, so its topic has no entry here; define it in this map or a submap"/>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="not($is-listed)">
        <xsl:if test="$target/@topic">
          <cw:fragment file="{$target/@topic}"/>
        </xsl:if>
        <xsl:sequence select="$below"/>
      </xsl:when>
      <!-- A further topic of a file that has its entry is among that entry's sections already. -->
      <xsl:when test="$target[@fragment != ''][@topic = $within or @fragment != key('_:listed', @topic)[1]/@fragment]">
        <xsl:sequence select="$below"/>
      </xsl:when>
      <xsl:when test="$target/@topic">
        <toc-entry cw:file="{$target/@topic}">
          <xsl:if test="@name = 'part'">
            <xsl:attribute name="kind" select="'part'"/>
          </xsl:if>
          <xsl:sequence select="_:fields('title', $label[not(current()/@locktitle = 'no')]), $below"/>
        </toc-entry>
      </xsl:when>
      <xsl:when test="$label and @name != 'topicgroup' and not($target/@map)">
        <toc-entry kind="part">
          <title>{$label}</title>
          <xsl:sequence select="$below"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$below"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The prefixes, such as "guide.admin.", under which a ref's keys are known from the root. -->
  <xsl:function name="_:scopes" as="xs:string+">
    <xsl:param name="ref" as="node()?"/>
    <xsl:variable name="scope" select="$ref/ancestor-or-self::ref[normalize-space(@keyscope)][1]"/>
    <xsl:variable name="outer" select="if ($scope) then _:scopes($scope/..) else ''"/>
    <!-- A submap's root and the reference to it make one scope, with the names of both. -->
    <xsl:variable name="is-shared" select="exists($scope/parent::ref[@keyscope][@depth != $scope/@depth])"/>
    <xsl:sequence select="if (not($scope)) then '' else distinct-values(($outer[$is-shared],
      for $prefix in (if ($is-shared) then _:scopes($scope/../..) else $outer), $name in tokenize($scope/@keyscope)
      return $prefix || $name || '.'))"/>
  </xsl:function>

  <!-- An outer scope's definition comes before an inner one's. A definition may itself refer to a key. -->
  <xsl:function name="_:definition" as="element()?">
    <xsl:param name="keyref" as="xs:string?"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:param name="seen" as="element()*"/>
    <xsl:if test="$keyref">
      <xsl:variable name="key" select="tokenize(normalize-space($keyref), '/')[1]"/>
      <xsl:variable name="found"
        select="(('', $ref/ancestor-or-self::ref[@keyscope] ! _:scopes(.)) ! $_:keys(. || $key))[1] except $seen"/>
      <xsl:sequence select="($found ! _:definition(@keyref, ., ($seen, .)), $found)[1]"/>
    </xsl:if>
  </xsl:function>

  <!-- Keyed text with its keys filled in, as seen from a ref. -->
  <xsl:function name="_:resolved" as="xs:string">
    <xsl:param name="pieces" as="node()*"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="_:join($pieces ! (self::cw:key ! _:key-text(@name, $ref), .)[1])"/>
  </xsl:function>

  <xsl:function name="_:key-text" as="xs:string?">
    <xsl:param name="keyref" as="xs:string"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:variable name="definition" select="_:definition($keyref, $ref, ())"/>
    <xsl:variable name="id" select="substring-after($keyref, '/')"/>
    <xsl:sequence select="if ($id) then (_:topic-of($definition)//*[@id = $id])[1] ! _:plain(.)
      else $definition/text ! string()"/>
  </xsl:function>
</xsl:stylesheet>
