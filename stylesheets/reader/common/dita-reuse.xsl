<?xml version="1.0" encoding="UTF-8"?>
<!--
  DITA's conref. The tunnel parameter _:from is the file that the current content was pulled from, if not this one,
  and _:pulled are the elements that were pulled on the way to it.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- The "elements" that a conref gives, with their "from" and "pulled", and a "gap" for what it does not. -->
  <xsl:function name="_:follow-conref" as="map(*)">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:param name="pulled" as="element()*"/>
    <xsl:variable name="here" select="($from, $file)[1]"/>
    <xsl:variable name="keyed" select="_:key-href(($element/@conkeyref, $element/@data-conkeyref)[1])"/>
    <xsl:variable name="reference" select="($keyed, $element/@conref, $element/@data-conref)[1][not(_:is-absolute(.))]"/>
    <xsl:variable name="path" select="$reference ! _:resolve(if ($keyed) then $file else $here, .)"/>
    <xsl:variable name="document"
      select="if ($path eq $here) then root($element) else $path ! _:inbox-uri(.)[doc-available(.)] ! doc(.)"/>
    <xsl:variable name="first" select="_:addressed($document, substring-after($reference, '#')) except $pulled"/>
    <xsl:variable name="last" select="$element/@conrefend ! _:addressed($document, substring-after(., '#'))"/>
    <xsl:sequence select="map {
      'elements': $first | $first/following-sibling::*[. is $last or . &lt;&lt; $last],
      'from': $path[. ne $file],
      'pulled': ($pulled, $first),
      'gap': if (not($first)) then _:unresolved-conref($element, $reference, $path, exists($document), $from)
        else $element/@conrefend[not($last)] ! _:conref-gap('element', $path || '#' || substring-after(., '#'), ., $from)}"/>
  </xsl:function>

  <xsl:template match="*[@conref or @conkeyref or @data-conref or @data-conkeyref][not(@conaction)]" priority="4">
    <xsl:param name="_:from" as="xs:string?" tunnel="yes"/>
    <xsl:param name="_:pulled" as="element()*" tunnel="yes"/>
    <xsl:variable name="found" select="_:follow-conref(., $_:from, $_:pulled)"/>
    <xsl:choose>
      <xsl:when test="$found?elements">
        <xsl:apply-templates select="$found?elements">
          <xsl:with-param name="_:from" select="$found?from" tunnel="yes"/>
          <xsl:with-param name="_:pulled" select="$found?pulled" tunnel="yes"/>
        </xsl:apply-templates>
        <xsl:sequence select="_:anchor(.[not(parent::*[$_:tags(name()) = ('ul', 'ol', 'dl')])]), $found?gap"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="own" as="node()*">
          <xsl:next-match/>
        </xsl:variable>
        <xsl:sequence select="_:with-gap($own, $found?gap)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- It only marks the place in another topic where content is to be pushed. -->
  <xsl:template match="*[@conaction = 'mark']" priority="4"/>

  <!--
    A place is a map of an "element" with its "from", its "pulled" and any "gap". These are the places of some children
    of one, with those that they reuse instead of any that have a conref.
  -->
  <xsl:function name="_:places-in" as="map(*)*">
    <xsl:param name="parent" as="map(*)"/>
    <xsl:param name="children" as="element()*"/>
    <xsl:for-each select="$children">
      <xsl:variable name="found" select=".[@conref or @conkeyref][not(@conaction)] ! _:follow-conref(., $parent?from, $parent?pulled)"/>
      <xsl:variable name="source" select="($found[?elements], $parent)[1]"/>
      <xsl:for-each select="if ($found?elements) then $found?elements else .">
        <xsl:sequence select="map {'element': ., 'from': $source?from, 'pulled': $source?pulled,
          'gap': if (position() eq last()) then $found?gap else ()}"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <!-- A table is laid out as a whole. So its frame is put together first, with a _:cell for the content of each entry. -->
  <xsl:template match="tgroup[(* | */row | */row/entry)/(@conref | @conkeyref)]" priority="3">
    <xsl:param name="_:from" as="xs:string?" tunnel="yes"/>
    <xsl:param name="_:pulled" as="element()*" tunnel="yes"/>
    <xsl:variable name="parts" select="
      for $part in _:places-in(map {'from': $_:from, 'pulled': $_:pulled}, thead | tbody)
      return map:put($part, 'rows', (
        for $row in _:places-in($part, $part?element/row)
        return map:put($row, 'cells', (_:places-in($row, $row?element/entry), $row?gap ! map {'gap': .})),
        $part?gap ! map {'cells': map {'gap': .}}))"/>
    <xsl:variable name="frame" as="element()">
      <tgroup>
        <xsl:copy-of select="_:own-attributes(.), colspec, spanspec"/>
        <xsl:for-each select="$parts">
          <xsl:variable name="part" select="position()"/>
          <xsl:element name="{name(?element)}">
            <xsl:copy-of select="_:own-attributes(?element)"/>
            <xsl:for-each select="?rows">
              <xsl:variable name="row" select="position()"/>
              <row>
                <xsl:copy-of select="_:own-attributes(?element)"/>
                <xsl:for-each select="?cells">
                  <entry>
                    <xsl:copy-of select="_:own-attributes(?element)"/>
                    <_:cell part="{$part}" row="{$row}" cell="{position()}"/>
                  </entry>
                </xsl:for-each>
              </row>
            </xsl:for-each>
          </xsl:element>
        </xsl:for-each>
      </tgroup>
    </xsl:variable>
    <!-- As a root it would be taken for a topic. -->
    <xsl:variable name="document">
      <dita><xsl:sequence select="$frame"/></dita>
    </xsl:variable>
    <xsl:apply-templates select="$document/dita/tgroup">
      <xsl:with-param name="_:parts" select="$parts" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="_:cell" priority="3">
    <xsl:param name="_:parts" as="map(*)*" tunnel="yes"/>
    <xsl:variable name="at" select="(@part, @row, @cell) ! xs:integer(.)"/>
    <xsl:variable name="cell" select="(($_:parts[$at[1]]?rows)[$at[2]]?cells)[$at[3]]"/>
    <xsl:apply-templates select="$cell?element/node()">
      <xsl:with-param name="_:from" select="$cell?from" tunnel="yes"/>
      <xsl:with-param name="_:pulled" select="$cell?pulled" tunnel="yes"/>
    </xsl:apply-templates>
    <xsl:sequence select="$cell?gap"/>
  </xsl:template>

  <xsl:function name="_:own-attributes" as="attribute()*">
    <xsl:param name="element" as="element()?"/>
    <xsl:sequence select="$element/(@* except (@conref | @conkeyref))"/>
  </xsl:function>

  <!-- No template meets these elements themselves, so their conrefs are reported apart. -->
  <xsl:function name="_:unresolved-in-labels" as="element()*">
    <xsl:param name="root" as="element()"/>
    <xsl:for-each select="$root//*[@conref or @conkeyref][not(@conaction)]
      [self::title | self::glossterm | self::alt | self::linktext | self::desc] ! _:follow-conref(., (), ())?gap">
      <xsl:copy>
        <xsl:sequence select="@* except @class"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
