<?xml version="1.0" encoding="UTF-8"?>
<!-- The part of tidy.xsl for lists, figures and tables, each of which allows only certain children. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml" xpath-default-namespace="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*" mode="_:part">
    <xsl:call-template name="_:flow-element"/>
  </xsl:template>

  <!-- Keeps the children that belong, and wraps each run of others as one that does. -->
  <xsl:template name="_:children">
    <xsl:param name="nodes" as="node()*" select="node()"/>
    <xsl:param name="names" as="xs:string+"/>
    <xsl:for-each-group select="$nodes[_:shows(.)]" group-adjacent="local-name() = $names">
      <xsl:choose>
        <xsl:when test="current-grouping-key()">
          <xsl:apply-templates select="current-group()" mode="_:part"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:element name="{$names[1]}">
            <xsl:apply-templates select="current-group()" mode="_:flow"/>
          </xsl:element>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

  <!-- What comes before a list's first item, such as its title, stands before the list. -->
  <xsl:template match="ul | ol" mode="_:flow" priority="1">
    <xsl:variable name="lead" select="if (li) then li[1]/preceding-sibling::node() else ()"/>
    <xsl:apply-templates select="$lead" mode="_:flow"/>
    <xsl:element name="{local-name()}">
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:call-template name="_:children">
        <xsl:with-param name="nodes" select="node() except $lead"/>
        <xsl:with-param name="names" select="'li'"/>
      </xsl:call-template>
    </xsl:element>
  </xsl:template>

  <xsl:template match="dl" mode="_:flow" priority="1">
    <xsl:variable name="nodes" select="(node() ! (if (self::div[dt | dd]) then node() else .))[_:shows(.)]"/>
    <xsl:variable name="first" select="$nodes[self::dt | self::dd][1]"/>
    <xsl:variable name="lead" select="$nodes[not($first) or . &lt;&lt; $first]"/>
    <xsl:variable name="items" select="$nodes except $lead"/>
    <xsl:apply-templates select="$lead" mode="_:flow"/>
    <dl>
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:if test="$first/self::dd">
        <dt/>
      </xsl:if>
      <xsl:call-template name="_:children">
        <xsl:with-param name="nodes" select="$items"/>
        <xsl:with-param name="names" select="'dd', 'dt'"/>
      </xsl:call-template>
      <xsl:if test="$items[last()]/self::dt">
        <dd/>
      </xsl:if>
    </dl>
  </xsl:template>

  <!-- The first term takes the id of the entry that held it. -->
  <xsl:template match="dt" mode="_:part">
    <dt>
      <xsl:sequence select="_:attributes(.), parent::div[dt[1] is current()][_:attributes(.)[name() eq 'id']] ! _:anchor(.)"/>
      <xsl:apply-templates mode="_:phrasing"/>
    </dt>
  </xsl:template>

  <xsl:template match="figure" mode="_:flow" priority="1">
    <xsl:variable name="caption" select="figcaption[1]"/>
    <xsl:variable name="is-above" select="tokenize(@class) = ('table', 'example')"/>
    <figure>
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:apply-templates select="$caption[$is-above]" mode="_:part"/>
      <xsl:apply-templates select="node() except $caption" mode="_:flow"/>
      <xsl:apply-templates select="$caption[not($is-above)]" mode="_:part"/>
    </figure>
  </xsl:template>

  <xsl:template match="table" mode="_:flow" priority="1">
    <xsl:variable name="caption" select="caption[1][not(.//table)]"/>
    <xsl:variable name="head" select="thead[1]"/>
    <xsl:variable name="foot" select="tfoot[last()]"/>
    <xsl:variable name="body" select="(thead | tbody | tfoot | tr) except ($head | $foot)"/>
    <xsl:apply-templates select="node() except ($caption | $head | $body | $foot)" mode="_:flow"/>
    <div class="table">
      <table>
        <xsl:sequence select="_:attributes(.)"/>
        <xsl:apply-templates select="$caption, $head" mode="_:part"/>
        <xsl:for-each-group select="$body" group-starting-with="*[not(self::tr)]">
          <tbody>
            <xsl:sequence select="_:attributes(.)[not(parent::tr)]"/>
            <xsl:apply-templates select="current-group() ! (if (self::tr) then . else node())" mode="_:row"/>
          </tbody>
        </xsl:for-each-group>
        <xsl:apply-templates select="$foot" mode="_:part"/>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="thead | tfoot" mode="_:part">
    <xsl:element name="{local-name()}">
      <xsl:sequence select="_:attributes(.)"/>
      <xsl:apply-templates mode="_:row"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="node()" mode="_:row">
    <xsl:if test="_:shows(.)">
      <tr>
        <xsl:sequence select="self::tr ! _:attributes(.)"/>
        <xsl:call-template name="_:children">
          <xsl:with-param name="nodes" select="if (self::tr) then node() else ."/>
          <xsl:with-param name="names" select="'td', 'th'"/>
        </xsl:call-template>
      </tr>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
