<?xml version="1.0" encoding="UTF-8"?>
<!--
  DITAVAL files. A map tests its own elements here, since they decide which keys and submaps it has. Its topics are
  filtered by src/toc/in-book/conditions.ts, which reads a cw:filter by the same rules.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- The inbox path of a DITAVAL file that filters the whole book. -->
  <xsl:param name="ditaval" as="xs:string" select="''"/>

  <xsl:variable name="_:given-filter" as="element()*" select="$ditaval[normalize-space()] ! _:filter(_:resolve('', _:encode-path(.)))"/>

  <!-- The directives for a DITAVAL file: that it is required, and its cw:filter unless it is missing. -->
  <xsl:function name="_:filter" as="element()+">
    <xsl:param name="path" as="xs:string"/>
    <xsl:variable name="root" select="_:read($path)"/>
    <cw:requires file="{$path}" found="{exists($root)}" as="the DITAVAL file" otherwise="nothing is filtered by it"/>
    <xsl:choose>
      <xsl:when test="$root/self::val">
        <cw:filter groups="true" attributes="{distinct-values(($_:standard-conditions, $root/prop/@att[. != 'rev'])), 'data-props'}">
          <xsl:for-each select="$root/prop[not(@att = 'rev')]">
            <xsl:variable name="prop" select="."/>
            <!-- HTML and Markdown topics spell props as data-props. -->
            <xsl:for-each select="normalize-space(@att), 'data-props'[$prop/@att = 'props']">
              <cw:prop att="{.}" val="{normalize-space($prop/@val)}"
                action="{if (normalize-space($prop/@action) eq 'exclude') then 'exclude' else 'include'}"/>
            </xsl:for-each>
          </xsl:for-each>
        </cw:filter>
      </xsl:when>
      <xsl:when test="$root">
        <cw:error code="unknown-format"
          message="{$path} is not a DITAVAL file: its root element is &lt;{name($root)}>, not &lt;val>; put the right file there"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- Whether some filter excludes every value of one of these attributes, or of a group such as database(a b) in one. -->
  <xsl:function name="_:is-excluded" as="xs:boolean">
    <xsl:param name="conditions" as="attribute()*"/>
    <xsl:param name="filters" as="element(cw:filter)*"/>
    <xsl:sequence select="some $filter in $filters, $attribute in $conditions[name() = tokenize($filter/@attributes)],
      $group in _:groups($attribute) satisfies exists($group?values)
        and (every $value in $group?values satisfies _:action($filter, name($attribute), $group?name, $value) eq 'exclude')"/>
  </xsl:function>

  <!-- The values outside any group come first, and have no name. -->
  <xsl:function name="_:groups" as="map(*)+">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" select="analyze-string($text, '([^\s()]+)\(([^()]*)\)')"/>
    <xsl:sequence select="map {'values': $pieces/*:non-match ! tokenize(.)}"/>
    <xsl:for-each-group select="$pieces/*:match" group-by="*[1]">
      <xsl:sequence select="map {'name': string(current-grouping-key()), 'values': current-group()/*[2] ! tokenize(.)}"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- The most specific rule decides. -->
  <xsl:function name="_:action" as="xs:string">
    <xsl:param name="filter" as="element(cw:filter)"/>
    <xsl:param name="attribute" as="xs:string"/>
    <xsl:param name="group" as="xs:string?"/>
    <xsl:param name="value" as="xs:string"/>
    <xsl:variable name="own" select="$filter/*[@att = $attribute]"/>
    <xsl:variable name="grouped" select="$filter/*[@att = $group]"/>
    <xsl:sequence select="string(($grouped[@val = $value], $own[@val = $value], $own[@val = $group], $grouped[@val = ''],
      $own[@val = ''], $filter/*[@att = ''][@val = ''])[1]/@action)"/>
  </xsl:function>
</xsl:stylesheet>
