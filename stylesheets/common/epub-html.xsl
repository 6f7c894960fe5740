<?xml version="1.0" encoding="UTF-8"?>
<!--
  Many EPUBs name their chapters .html, and such a file is an asset. So the package publishes a copy of each beside it,
  as ch1.html.xhtml, and makes the entry itself.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template name="_:html-copies">
    <xsl:param name="paths" as="xs:string*"/>
    <xsl:for-each select="$paths">
      <xsl:result-document format="_:xml" href="/{_:encode-path(_:published-path(.))}">
        <xsl:apply-templates select="_:read(.)" mode="_:html-copy">
          <xsl:with-param name="from" select="." tunnel="yes"/>
          <xsl:with-param name="copied" select="$paths" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

  <xsl:mode name="_:html-copy" on-no-match="shallow-copy"/>

  <xsl:template match="*:a/@href[not(starts-with(., '#') or _:is-absolute(.))]" mode="_:html-copy">
    <xsl:param name="from" tunnel="yes"/>
    <xsl:param name="copied" tunnel="yes"/>
    <xsl:attribute name="href"
      select="if (_:resolve($from, .) = $copied) then replace(normalize-space(), '^[^#?]+', '$0.xhtml') else ."/>
  </xsl:template>

  <!-- The navigation's label and sections come before the chapter's own. -->
  <xsl:function name="_:html-entry" as="element()">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="label" as="element(title)?"/>
    <xsl:param name="sections" as="element()*"/>
    <xsl:param name="below" as="element()*"/>
    <xsl:variable name="root" select="_:read($path)"/>
    <xsl:variable name="uri" select="'/' || _:published-path($path)"/>
    <xsl:variable name="own" as="node()*">
      <xsl:apply-templates select="$root" mode="_:entry-content">
        <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
        <xsl:with-param name="_:title" select="if ($label) then $label/node() else (_:title-of($root), _:stem($path))[.][1]"
          tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <toc-entry uri="{$uri}">
      <xsl:sequence select="if ($sections) then ($own[self::attribute() | self::title], $sections) else $own, $below"/>
    </toc-entry>
  </xsl:function>

  <xsl:function name="_:is-html" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="matches($path, '\.html?$', 'i')"/>
  </xsl:function>

  <xsl:function name="_:published-path" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="$path || '.xhtml'[_:is-html($path)]"/>
  </xsl:function>
</xsl:stylesheet>
