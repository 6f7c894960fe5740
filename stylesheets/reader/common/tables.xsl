<?xml version="1.0" encoding="UTF-8"?>
<!-- The two table models that vocabularies reuse, in whatever namespace: XHTML's and CALS. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*:thead | *:tbody | *:tfoot | *:tr">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="local-name()"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:td | *:th">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="local-name() || '.' || _:alignment(@align)"/>
      <xsl:with-param name="attributes" select="@colspan, @rowspan"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:col | *:colgroup | *:colspec | *:spanspec"/>

  <xsl:template match="*:tgroup" name="_:cals">
    <table>
      <xsl:sequence select="_:common(.)"/>
      <xsl:for-each select="*:thead | *:tbody | *:tfoot">
        <xsl:element name="{local-name()}">
          <xsl:sequence select="_:common(.)"/>
          <xsl:call-template name="_:cals-rows"/>
        </xsl:element>
      </xsl:for-each>
    </table>
  </xsl:template>

  <!-- An entry may name its column and so leave a gap, which HTML needs filled unless a cell above reaches into it. -->
  <xsl:template name="_:cals-rows">
    <xsl:variable name="specs" select="if (*:colspec) then *:colspec else ../*:colspec"/>
    <xsl:iterate select="*:row">
      <!-- A column's number, once for each row from this one on that a cell above covers. -->
      <xsl:param name="covered" as="xs:integer*" select="()"/>
      <xsl:variable name="cells" as="map(*)*">
        <xsl:iterate select="*">
          <xsl:param name="next" as="xs:integer" select="1"/>
          <xsl:variable name="span" select="(../../../*:spanspec[@spanname = current()/@spanname], .)[1]"/>
          <xsl:variable name="free" select="min(($next to $next + count($covered))[not(. = $covered)])"/>
          <xsl:variable name="first" select="max(($free, _:column($specs, ($span/@namest, @colname)[1])))"/>
          <xsl:variable name="last" select="max(($first, _:column($specs, $span/@nameend)))"/>
          <xsl:sequence select="map {'entry': ., 'columns': $first to $last,
            'gap': count(($free to $first - 1)[not(. = $covered)]),
            'below': min((xs:integer((@morerows[. castable as xs:integer], 0)[1]),
              if (@morerows) then count(../following-sibling::*) else 0)),
            'align': (@align, $span/@align, $specs[$first]/@align, ../../../@align)[1]}"/>
          <xsl:next-iteration>
            <xsl:with-param name="next" select="$last + 1"/>
          </xsl:next-iteration>
        </xsl:iterate>
      </xsl:variable>
      <tr>
        <xsl:sequence select="_:common(.)"/>
        <xsl:for-each select="$cells">
          <xsl:variable name="cell" select="."/>
          <xsl:if test="?gap gt 0">
            <td colspan="{?gap}"/>
          </xsl:if>
          <xsl:for-each select="?entry">
            <xsl:element name="{if (../parent::*:thead) then 'th' else 'td'}">
              <xsl:sequence select="_:common(.), _:attribute('class', _:alignment($cell?align)),
                _:attribute('colspan', string(count($cell?columns))), _:attribute('rowspan', string($cell?below + 1))"/>
              <xsl:apply-templates select="if (self::*:entrytbl) then . else node()"/>
            </xsl:element>
          </xsl:for-each>
        </xsl:for-each>
      </tr>
      <xsl:next-iteration>
        <xsl:with-param name="covered" select="
          (for $column in distinct-values($covered) return tail($covered[. eq $column])),
          (for $cell in $cells, $row in 1 to $cell?below return $cell?columns)"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:template>

  <xsl:template match="*:entrytbl">
    <xsl:call-template name="_:cals"/>
  </xsl:template>

  <xsl:function name="_:column" as="xs:integer?">
    <xsl:param name="specs" as="element()*"/>
    <xsl:param name="name" as="xs:string?"/>
    <xsl:for-each select="$specs[@colname = $name][1]">
      <xsl:variable name="numbered" select="(preceding-sibling::*:colspec | .)[matches(@colnum, '^[0-9]{1,3}$')][last()]"/>
      <xsl:sequence select="if ($numbered)
        then xs:integer($numbered/@colnum) + count(preceding-sibling::*:colspec) - count($numbered/preceding-sibling::*:colspec)
        else count(preceding-sibling::*:colspec) + 1"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:alignment" as="xs:string?">
    <xsl:param name="align" as="xs:string?"/>
    <xsl:sequence select="if ($align eq 'char') then 'right' else $align[. = ('left', 'center', 'right')]"/>
  </xsl:function>
</xsl:stylesheet>
