<?xml version="1.0" encoding="UTF-8"?>
<!--
  Many EPUBs name their chapters .html, and such a file is an asset. So the package publishes a copy of each beside it,
  as ch1.html.xhtml, and makes the entry itself. One that is not well-formed is listed, and so is read as HTML.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template name="_:html-copies">
    <xsl:param name="paths" as="xs:string*"/>
    <xsl:variable name="index" select="_:path-index($paths)"/>
    <xsl:for-each select="$paths">
      <xsl:result-document format="_:xml" href="/{_:encode-path(_:published-path(.))}">
        <xsl:apply-templates select="_:read(.)" mode="_:html-copy">
          <xsl:with-param name="from" select="." tunnel="yes"/>
          <xsl:with-param name="copied" select="$index" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

  <xsl:mode name="_:html-copy" on-no-match="shallow-copy"/>

  <xsl:template match="*:a/@href[not(starts-with(., '#') or _:is-absolute(.))]" mode="_:html-copy">
    <xsl:param name="from" tunnel="yes"/>
    <xsl:param name="copied" tunnel="yes"/>
    <xsl:attribute name="href"
      select="if (_:position-in($copied, _:resolve($from, .))) then replace(normalize-space(), '^[^#?]+', '$0.xhtml') else ."/>
  </xsl:template>

  <!-- The attributes, title and sections of a copy's entry. The navigation's label comes before the chapter's own title. -->
  <xsl:function name="_:html-content" as="node()*">
    <xsl:param name="path" as="xs:string"/>
    <xsl:param name="label" as="element(title)?"/>
    <xsl:variable name="root" select="_:read($path)"/>
    <xsl:apply-templates select="$root" mode="_:entry-content">
      <xsl:with-param name="_:uri" select="'/' || _:published-path($path)" tunnel="yes"/>
      <xsl:with-param name="_:title" select="if ($label) then $label/node() else (_:title-of($root), _:stem($path))[.][1]"
        tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:function>

  <xsl:function name="_:is-html" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="matches($path, '\.html?$', 'i')"/>
  </xsl:function>

  <xsl:function name="_:is-copied" as="xs:boolean">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="_:is-html($path) and exists(_:inbox-uri($path)[doc-available(.)])"/>
  </xsl:function>
</xsl:stylesheet>
