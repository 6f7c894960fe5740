<?xml version="1.0" encoding="UTF-8"?>
<!-- The keys that a DITA topic sees: those of the map that lists it, and of that map's submaps. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  exclude-result-prefixes="#all" expand-text="yes">

  <!--
    A place in a map is a map of its "element", the inbox path that it is "from", and the "scopes" that are the names
    of the scope around that file, such as "guide.admin.". These are the roots of the maps, the shallowest first. They are read when a key is first used.
  -->
  <xsl:variable name="_:maps" as="map(*)*" select="if ($master) then _:maps-from(_:map-at($master, '', ())) else ()"/>

  <xsl:variable name="_:is-scoped" select="exists($_:maps ! ?element/descendant-or-self::*/@keyscope)"/>

  <xsl:key name="_:by-key" match="*[@keys]" use="tokenize(@keys)"/>

  <!-- The first definition of a fully scoped name. Any of its dots may end a scope, or be part of the key. -->
  <xsl:function name="_:key" as="map(*)?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="steps" select="tokenize($name, '\.')"/>
    <xsl:variable name="keys" select="if ($_:is-scoped) then (1 to count($steps)) ! string-join(subsequence($steps, .), '.')
      else $name"/>
    <xsl:sequence select="head(for $map in $_:maps, $key in $keys, $element in key('_:by-key', $key, root($map?element))
      return map:put($map, 'element', $element)[_:scopes-of(.) ! (. || $key) = $name])"/>
  </xsl:function>

  <!-- The scopes that this topic is in, from the outermost. -->
  <xsl:variable name="_:scopes" as="xs:string+">
    <xsl:variable name="place" select="(for $map in $_:maps[$_:is-scoped][not($_:maps ! ?element//@keyscope ! tokenize(.) = tokenize($scope, '\.')[.][last()])]
      return $map?element//*[@href][_:resolve($map?from, @href) eq $file] ! map:put($map, 'element', .))[1]"/>
    <!-- The second is for a scope that a ditavalref has renamed, which the maps alone know by its old name. -->
    <xsl:sequence select="'', for $whole in ($scope, $place ! _:scopes-of(.)[1]), $count in 1 to count(tokenize($whole, '\.')[.])
      return string-join(subsequence(tokenize($whole, '\.'), 1, $count), '.') || '.'"/>
  </xsl:variable>

  <!-- The definition of the key in a reference such as "key/id". An alias is followed to the key that it names. -->
  <xsl:function name="_:definition" as="map(*)?">
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:sequence select="_:follow($reference, ())"/>
  </xsl:function>

  <xsl:function name="_:follow" as="map(*)?">
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:param name="seen" as="element()*"/>
    <xsl:variable name="found" select="for $key in tokenize(normalize-space($reference), '/')[1]
      return ($_:scopes ! _:key(. || $key))[1][?element except $seen]"/>
    <xsl:sequence select="($found ! _:follow(?element/@keyref, ($seen, ?element)), $found)[1]"/>
  </xsl:function>

  <!-- Where a reference by key leads, as a reference from this topic. -->
  <xsl:function name="_:key-href" as="xs:string?">
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:for-each select="_:definition($reference)[normalize-space(?element/@href)]">
      <xsl:variable name="href" select="_:rebased(?element/@href, ?from)"/>
      <xsl:variable name="id" select="substring-after($reference, '/')"/>
      <xsl:sequence select="if (not($id) or _:is-absolute($href)) then $href
        else $href || (if (contains($href, '#')) then '/' else '#./') || $id"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The element whose content a key stands for. -->
  <xsl:function name="_:key-text" as="element()?">
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:variable name="meta" select="_:definition($reference)?element/*[ends-with(name(), 'meta')]"/>
    <xsl:sequence select="_:key-texts-in($meta)[1]"/>
  </xsl:function>

  <xsl:function name="_:maps-from" as="map(*)*">
    <xsl:param name="level" as="map(*)*"/>
    <xsl:if test="exists($level)">
      <xsl:sequence select="$level, _:maps-from(for $map in $level,
        $element in $map?element//*[@href][not(@scope = ('external', 'peer'))]
          [@format = 'ditamap' or self::mapref or ends-with(lower-case(@href), '.ditamap')][not(_:is-absolute(@href))]
        return _:map-at(_:resolve($map?from, $element/@href), _:scopes-of(map:put($map, 'element', $element)), $map?way)
          ! map:put(., 'shares', exists($element/@keyscope)))"/>
    </xsl:if>
  </xsl:function>

  <!-- Nothing for a map that is missing, or that refers back to itself. -->
  <xsl:function name="_:map-at" as="map(*)?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="scopes" as="xs:string+"/>
    <xsl:param name="way" as="xs:string*"/>
    <xsl:sequence select="_:inbox-uri($path)[not($path = $way) and doc-available(.)]
      ! map {'element': doc(.)/*, 'from': $path, 'scopes': $scopes, 'way': ($way, $path)}"/>
  </xsl:function>

  <!-- The prefixes of the keys at a place. A map's root and the reference to it make one scope, with the names of both. -->
  <xsl:function name="_:scopes-of" as="xs:string+">
    <xsl:param name="place" as="map(*)"/>
    <xsl:sequence select="fold-left($place?element/ancestor-or-self::*/@keyscope[normalize-space()], $place?scopes,
      function ($outer, $names) {
        let $own := tokenize($names) ! (. || '.')
        return if ($place?shares and not($names/../parent::*)) then distinct-values(($outer,
            for $prefix in $outer, $name in $own return replace($prefix, '[^.]+\.$', '') || $name))
          else for $prefix in $outer, $name in $own return $prefix || $name
      })"/>
  </xsl:function>
</xsl:stylesheet>
