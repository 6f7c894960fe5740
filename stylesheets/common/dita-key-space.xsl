<?xml version="1.0" encoding="UTF-8"?>
<!-- The keys of a DITA map, over its tree of refs. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- A map would do, but SaxonJS takes quadratic time over one whose keys are long strings. -->
  <xsl:key name="_:defining" match="*[@keys][not(@excluded = 'true')]" use="_:key-names(.)"/>

  <!-- The fully scoped names of the keys that a ref has. -->
  <xsl:function name="_:key-names">
    <xsl:param name="ref"/>
    <xsl:sequence select="for $scope in (if ($ref/ancestor-or-self::ref[@keyscope]) then _:scopes($ref) else '')
      return tokenize($ref/@keys) ! ($scope || .)"/>
  </xsl:function>

  <!-- A key's definition by its fully scoped name. The shallowest map wins, and in it the first. -->
  <xsl:function name="_:key">
    <xsl:param name="name"/>
    <xsl:variable name="all" select="key('_:defining', $name, $_:refs)"/>
    <xsl:sequence select="if ($all[2]) then (let $depth := min($all/@depth) return $all[@depth = $depth][1]) else $all"/>
  </xsl:function>

  <!-- The names of all keys but those of web addresses, in order. -->
  <xsl:function name="_:all-keys">
    <xsl:sequence select="sort(for $ref in $_:refs//ref[@keys] return distinct-values(_:key-names($ref))[_:key(.) is $ref])"/>
  </xsl:function>

  <!--
    What a key can put in a chapter's title: its text, else its topic's title, and each phrase of that topic that has an
    id. A listed topic is not read, so that editing a chapter does not transform the map.
  -->
  <xsl:function name="_:key-texts" as="element(cw:key)*">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="listing" as="document-node()"/>
    <xsl:variable name="ref" select="_:key($key) ! (_:definition(@keyref[not(../text)], ., .), .)[1]"/>
    <xsl:variable name="topic" select="$ref[not(key('_:entries', string(@topic), $listing))] ! _:topic-of(.)"/>
    <xsl:if test="$ref/text or $topic">
      <cw:key name="{$key}">{
        _:resolved(if ($ref/text) then $ref/text/node() else _:keyed(_:title-element($topic), $ref/@topic), $ref)
      }</cw:key>
    </xsl:if>
    <xsl:for-each-group group-by="@id" select="$topic//*[@id][_:inline-name(.)
      or name() = ('ph', 'keyword', 'term', 'text', 'tm', 'title', 'uicontrol', 'wintitle')][_:is-kept(., $ref)]">
      <cw:key name="{$key}/{@id}">{_:resolved(_:keyed(., $ref/@topic), $ref)}</cw:key>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="_:topic-of" as="element()?">
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="$ref/@topic[matches(., '\.(dita|xml)$', 'i')] ! _:inbox-uri(.)[doc-available(.)] ! _:addressed(doc(.), $ref/@fragment)"/>
  </xsl:function>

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
        select="(('', $ref/ancestor-or-self::ref[@keyscope] ! _:scopes(.)) ! _:key(. || $key))[1] except $seen"/>
      <xsl:sequence select="($found ! _:definition(@keyref, ., ($seen, .)), $found)[1]"/>
    </xsl:if>
  </xsl:function>

  <!-- The filters in force at a ref. -->
  <xsl:function name="_:filters" as="element(cw:filter)*">
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="$_:given-filter[self::cw:filter], $ref/ancestor-or-self::ref/cw:filter"/>
  </xsl:function>

  <xsl:function name="_:is-kept" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="not(_:is-excluded($element/ancestor-or-self::*/@*, _:filters($ref)))"/>
  </xsl:function>

  <!-- The text of a title, as seen from a ref. -->
  <xsl:function name="_:resolved" as="xs:string">
    <xsl:param name="pieces" as="node()*"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:sequence select="_:join(_:filled($pieces, $ref))"/>
  </xsl:function>

  <!-- A title with its keys filled in and its excluded phrases left out, as seen from a ref. -->
  <xsl:function name="_:filled" as="node()*">
    <xsl:param name="pieces" as="node()*"/>
    <xsl:param name="ref" as="element()?"/>
    <xsl:apply-templates select="$pieces" mode="_:fill">
      <xsl:with-param name="ref" select="$ref" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:function>

  <xsl:mode name="_:fill" on-no-match="shallow-copy"/>

  <xsl:template match="cw:if" mode="_:fill">
    <xsl:param name="ref" tunnel="yes"/>
    <xsl:if test="not(_:is-excluded(@*, _:filters($ref)))">
      <xsl:next-match/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="cw:key" mode="_:fill">
    <xsl:param name="ref" tunnel="yes"/>
    <!-- A key's text may use keys, and so itself. -->
    <xsl:param name="filling" as="xs:string*" tunnel="yes"/>
    <xsl:variable name="definition" select="_:definition(@name[not(. = $filling)], $ref, ())"/>
    <xsl:variable name="id" select="substring-after(@name, '/')"/>
    <xsl:variable name="source" select="if ($id) then (_:topic-of($definition)//*[@id = $id][_:is-kept(., $ref)])[1]
      else if ($definition/text) then () else _:title-element(_:topic-of($definition))"/>
    <xsl:apply-templates mode="#current" select="if ($source) then _:keyed($source, $definition/@topic)
      else ($definition/text[not($id)], .)[1]/node()">
      <xsl:with-param name="filling" select="$filling, string(@name)" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>
</xsl:stylesheet>
