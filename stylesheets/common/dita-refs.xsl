<?xml version="1.0" encoding="UTF-8"?>
<!--
  Merges a DITA map and its submaps into $_:refs, one tree of ref elements with all that cascades worked out.
  A ref has its attributes, its directives (cw:*), a label and a text where it has a navtitle and a key text, and its refs.
  A key that is only a web address is an address element.
  One that a filter excludes stays in the tree as a resource, so that its topic is not taken for an unlisted one.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:variable name="_:refs">
    <xsl:apply-templates select="/*" mode="_:refs">
      <xsl:with-param name="maps" select="$file" tunnel="yes"/>
      <xsl:with-param name="filters" select="$_:given-filter[self::cw:filter]" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:variable>

  <!-- Whatever a map holds besides these is a topicref or a specialization of one. -->
  <xsl:template match="*[parent::*][ends-with(lower-case(name()), 'meta') or ends-with(lower-case(name()), 'title')
      or (contains(@class, '/') and not(matches(@class, 'map/(topicref|navref)'))) or _:is-ditavalref(.)]
    | reltable | data | data-about | anchor | topicsubject | topicapply | topicSubjectTable"
    mode="_:refs" priority="1"/>


  <xsl:template match="*[contains(@conref, '#')][not(_:is-absolute(@conref))][not(@conaction)]" mode="_:refs">
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="filters" as="element()*" tunnel="yes"/>
    <xsl:param name="excluded" select="false()" tunnel="yes"/>
    <xsl:call-template name="_:submap">
      <xsl:with-param name="path" select="_:resolve($maps[last()], @conref)"/>
      <xsl:with-param name="id" select="_:last-id(@conref)"/>
      <xsl:with-param name="last-id" select="_:last-id(@conrefend)"/>
      <xsl:with-param name="excluded" select="$excluded or _:is-excluded(@*, $filters)" tunnel="yes"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A short way for the keys of web addresses, of which a map may have ten thousand. -->
  <xsl:template match="keydef[@scope eq 'external'][not(*)][count(@*) eq count(@keys | @href | @scope | @format)]"
    mode="_:refs" priority="2">
    <xsl:param name="maps" tunnel="yes"/>
    <xsl:param name="excluded" select="false()" tunnel="yes"/>
    <xsl:param name="conditions" tunnel="yes" select="()"/>
    <xsl:param name="filters" tunnel="yes"/>
    <xsl:if test="not($excluded or ($conditions and _:is-excluded($conditions, $filters)))">
      <address keys="{@keys}" href="{@href}" depth="{count($maps)}"/>
    </xsl:if>
  </xsl:template>

  <!-- A branch is there once for each of its ditavalrefs. -->
  <xsl:template match="*" mode="_:refs">
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="filters" as="element()*" tunnel="yes"/>
    <xsl:variable name="element" select="."/>
    <xsl:variable name="ditavalrefs" select="*[_:is-ditavalref(.)][not(_:is-excluded(@*, $filters))]"/>
    <xsl:for-each select="if ($ditavalrefs) then $ditavalrefs else .">
      <xsl:variable name="ditavalref" select=". except $element"/>
      <xsl:variable name="own" select="$ditavalref/@href[normalize-space()] ! _:filter(_:resolve($maps[last()], .))"/>
      <xsl:for-each select="$element">
        <xsl:call-template name="_:ref">
          <xsl:with-param name="directives" select="$own"/>
          <xsl:with-param name="renaming" select="$ditavalref/ditavalmeta[dvrKeyscopePrefix | dvrKeyscopeSuffix]"/>
          <xsl:with-param name="filters" select="$filters, $own[self::cw:filter]" tunnel="yes"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="_:ref">
    <xsl:param name="directives" as="element()*"/>
    <xsl:param name="renaming" as="element()?"/>
    <!-- The files that lead here, this one last. -->
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="filters" as="element()*" tunnel="yes"/>
    <!-- What cascades from above. -->
    <xsl:param name="conditions" as="attribute()*" tunnel="yes"/>
    <xsl:param name="excluded" select="false()" tunnel="yes"/>
    <xsl:param name="resource" select="false()" tunnel="yes"/>
    <xsl:param name="toc" as="xs:string?" tunnel="yes"/>
    <xsl:variable name="from" select="$maps[last()]"/>
    <xsl:variable name="in-force" select="$conditions[not(name() = current()/@*/name())], _:condition-attributes(.)"/>
    <xsl:variable name="is-excluded" select="$excluded or _:is-excluded($in-force, $filters)"/>
    <xsl:variable name="is-resource" select="if (@processing-role) then @processing-role = 'resource-only'
      else $resource or name() = ('keydef', 'mapresources') or contains(@class, '/keydef')"/>
    <!-- What a reference to a submap says overrides that map's root. -->
    <xsl:variable name="own-toc" select="($toc[not(current()/parent::*)], @toc, 'no'[current()/self::glossref], $toc)[1]"/>
    <xsl:variable name="href" select="(@href, self::navref/@mapref)[normalize-space()][1]"/>
    <xsl:variable name="path" select="$href[not(_:is-absolute(.) or ../self::navref)]
      [not((ancestor::*/@scope)[last()] = ('external', 'peer'))] ! _:resolve($from, .)"/>
    <xsl:variable name="is-map" select="@format = 'ditamap' or (not(@format)
      and (self::mapref or ends-with(lower-case($path), '.ditamap')))"/>
    <xsl:variable name="meta" select="*[ends-with(name(), 'meta')][not(_:is-excluded(@*, $filters))]"/>
    <ref name="{name()}" maps="{string-join($maps ! encode-for-uri(.), ' ')}" depth="{count($maps)}" toc="{$own-toc}"
      resource="{$is-resource}" excluded="{$is-excluded}" fragment="{substring-after($href, '#')}">
      <xsl:copy-of select="@keys, @keyref, @conkeyref, @keyscope, @locktitle"/>
      <xsl:for-each select="$href">
        <xsl:attribute name="href" select="."/>
      </xsl:for-each>
      <xsl:if test="$renaming">
        <xsl:attribute name="keyscope" select="(tokenize(@keyscope), ''[not(normalize-space(current()/@keyscope))])
          ! (normalize-space($renaming/dvrKeyscopePrefix[1]) || . || normalize-space($renaming/dvrKeyscopeSuffix[1]))"/>
      </xsl:if>
      <xsl:if test="$is-map and not($path) and (ancestor-or-self::*/@scope)[last()] = 'peer'">
        <xsl:attribute name="peer-map" select="true()"/>
      </xsl:if>
      <xsl:if test="$path">
        <xsl:attribute name="{if ($is-map) then 'map' else if (_:is-topic-file($path, @format)) then 'topic' else 'asset'}"
          select="$path"/>
      </xsl:if>
      <xsl:sequence select="$directives"/>
      <xsl:for-each select="($meta/navtitle, $meta/titlealt[tokenize(@title-role) = 'navigation'], @navtitle)
        [not(_:is-excluded(@*, $filters))][1][current()/parent::*]">
        <label><xsl:sequence select="_:keyed(., $from)"/></label>
      </xsl:for-each>
      <xsl:for-each select="_:key-texts-in($meta[current()/@keys])[not(_:is-excluded(@* | ../@*, $filters))][1]">
        <text><xsl:sequence select="_:keyed(., $from)"/></text>
      </xsl:for-each>
      <xsl:if test="$path and $is-map and not(self::keydef)">
        <xsl:call-template name="_:submap">
          <xsl:with-param name="path" select="$path"/>
          <xsl:with-param name="id" select="_:last-id($href)"/>
          <xsl:with-param name="conditions" select="$in-force" tunnel="yes"/>
          <xsl:with-param name="excluded" select="$is-excluded" tunnel="yes"/>
          <xsl:with-param name="resource" select="$is-resource" tunnel="yes"/>
          <xsl:with-param name="toc" select="$own-toc" tunnel="yes"/>
        </xsl:call-template>
      </xsl:if>
      <xsl:apply-templates select="*" mode="_:refs">
        <xsl:with-param name="conditions" select="$in-force" tunnel="yes"/>
        <xsl:with-param name="excluded" select="$is-excluded" tunnel="yes"/>
        <xsl:with-param name="resource" select="$is-resource" tunnel="yes"/>
        <xsl:with-param name="toc" select="$own-toc" tunnel="yes"/>
      </xsl:apply-templates>
    </ref>
  </xsl:template>

  <!-- The refs of a map, or of its elements from one id to another. The context is what refers to them. -->
  <xsl:template name="_:submap">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="last-id" as="xs:string" select="''"/>
    <xsl:param name="maps" as="xs:string+" tunnel="yes"/>
    <xsl:param name="excluded" select="false()" tunnel="yes"/>
    <!-- The branches that were reused on the way here. -->
    <xsl:param name="pulled" as="xs:string*" tunnel="yes"/>
    <xsl:variable name="is-here" select="$id and $path eq $maps[last()] and not(self::ref)"/>
    <xsl:choose>
      <!-- The maps of a cycle would be fragments of each other, and none would report it. So they fail. -->
      <xsl:when test="if ($is-here) then $pulled = $path || '#' || $id else $path = $maps">
        <xsl:element name="cw:{if ($path eq $file and not($is-here)) then 'error' else 'warning'}">
          <xsl:attribute name="code" select="'cycle'"/>
          <xsl:attribute name="message" select="'these maps refer to each other in a cycle: '
            || string-join(($maps, $path), ' → ') || '; remove one of the references'"/>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="map" select="if ($is-here) then root()/* else _:read($path)"/>
        <xsl:variable name="first" select="if ($id) then ($map/descendant-or-self::*[@id = $id])[1] else $map"/>
        <cw:fragment file="{$path}"/>
        <xsl:choose>
          <xsl:when test="$excluded or $first"/>
          <xsl:when test="$map">
            <cw:warning code="missing-file" message="the map {$path} has no element with the id {$id}; correct the reference"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:sequence select="_:missing-file($path)"/>
          </xsl:otherwise>
        </xsl:choose>
        <xsl:apply-templates mode="_:refs" select="($first, $first[$last-id]/following-sibling::*
          [(. | following-sibling::*)/@id = $last-id])[not($map/self::subjectScheme)]">
          <xsl:with-param name="maps" select="$maps, $path[not($is-here)]" tunnel="yes"/>
          <xsl:with-param name="pulled" select="$pulled, $path || '#' || $id" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:last-id" as="xs:string">
    <xsl:param name="href" as="xs:string?"/>
    <xsl:sequence select="string(tokenize(normalize-space(substring-after($href, '#')), '/')[last()])"/>
  </xsl:function>

  <xsl:function name="_:is-ditavalref" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="name($element) eq 'ditavalref' or contains($element/@class, '/ditavalref ')"/>
  </xsl:function>

  <!-- The names of Markdown and HTML files are those of src/formats/extensions.ts. -->
  <xsl:function name="_:is-topic-file" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="format" as="xs:string?"/>
    <xsl:sequence select="matches($path, '\.(md|markdown|mdita|x?html|htm|hdita)$', 'i')
      or (matches($path, '\.(dita|xml)$', 'i') and (not($format) or lower-case($format) = ('dita', 'xdita')))"/>
  </xsl:function>
</xsl:stylesheet>
