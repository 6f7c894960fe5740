<?xml version="1.0" encoding="UTF-8"?>
<!--
  A Markdown or HTML file that a master lists, as the XHTML that src/formats/prose/ makes of it. It may use the keys,
  conrefs and conditions of Lightweight DITA.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="xhtml.xsl"/>
  <xsl:import href="common/lwdita-text.xsl"/>

  <cw:format name="lwdita">
    <cw:recognize namespace="http://www.w3.org/1999/xhtml" attribute="data-catchword-source" priority="95"/>
  </cw:format>

  <xsl:template match="*[@data-keyref][not(normalize-space())]" mode="_:text">
    <xsl:variable name="key" as="element()">
      <cw:key name="{normalize-space(@data-keyref)}">{@data-keyref}</cw:key>
    </xsl:variable>
    <xsl:sequence select="_:if(_:condition-attributes(.), _:inline-markup(_:inline-name(.), $key))"/>
  </xsl:template>

  <xsl:template match="text()[_:may-name-keys(.)]" mode="_:text">
    <xsl:analyze-string select="." regex="{$_:key-reference}">
      <xsl:matching-substring>
        <xsl:choose>
          <xsl:when test="regex-group(2)">{.}</xsl:when>
          <xsl:otherwise>
            <cw:key name="{regex-group(3)}">{.}</cw:key>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:matching-substring>
      <xsl:non-matching-substring>{.}</xsl:non-matching-substring>
    </xsl:analyze-string>
  </xsl:template>

  <!-- HTMLBook has files that only mark where its tools are to put a table of contents or an index. -->
  <xsl:template match="*[*:body/*/@data-type = ('toc', 'index')][not(*:body/*/* or normalize-space(*:body))]
    | *[*:body[not(*/*)][translate(normalize-space(), ' ', '') = ('{{toc}}', '{{index}}')]]" mode="_:entry-content">
    <xsl:attribute name="cw:toc" select="'no'"/>
    <xsl:next-match/>
  </xsl:template>

  <!-- A heading with no markup may still name a key. -->
  <xsl:function name="_:rich">
    <xsl:param name="candidates"/>
    <xsl:sequence select="$candidates[_:plain(.)][1] ! _:rich-text(.)"/>
  </xsl:function>

  <xsl:function name="_:condition-attributes" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/(@data-props | @props | @audience | @platform | @product | @otherprops)"/>
  </xsl:function>
</xsl:stylesheet>
