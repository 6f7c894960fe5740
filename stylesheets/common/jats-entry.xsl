<?xml version="1.0" encoding="UTF-8"?>
<!-- What JATS and BITS share in an entry: its authors, pages, DOI, subject and sections. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="jats-ids.xsl"/>
  <xsl:import href="jats-text.xsl"/>

  <xsl:template match="*" mode="_:entry-metadata">
    <xsl:variable name="meta" select="(front/article-meta, book-part-meta, self::book-part-wrapper/*/book-part-meta)[1]"/>
    <xsl:variable name="groups" select="$meta/(article-categories | book-part-categories | .)/subj-group"/>
    <xsl:for-each select="_:authors($meta) ! _:person(.)[.]">
      <author>{.}</author>
    </xsl:for-each>
    <xsl:sequence select="_:fields('pages', _:pages($meta)), _:fields('doi', _:doi($meta)), _:fields('subject',
      _:plain(($groups[@subj-group-type = ('heading', 'toc-heading', 'toc')], $groups) ! subject[1]))"/>
  </xsl:template>

  <xsl:template match="sec | ack | app | app-group | glossary | notes | ref-list | bio | *:treatment-sec" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:rich(title)"/>
      <xsl:with-param name="attributes" select="if (label) then _:stated-label(label) else ()"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="sub-article | response | book-part | book-app | index-div" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:rich(_:titles(.))"/>
      <xsl:with-param name="attributes" select="_:label-of(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="body | back | front-matter | named-book-part-body | *:taxon-treatment" mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:function name="_:label-of">
    <xsl:param name="division"/>
    <xsl:sequence select="_:stated-label($division/(label, (book-part-meta, .)/(title-group, index-title-group)/label))"/>
  </xsl:function>

  <xsl:function name="_:roman" as="xs:integer">
    <xsl:param name="numeral" as="xs:string"/>
    <xsl:variable name="values" select="string-to-codepoints(translate($numeral, 'ivxlcdm', '1234567'))
      ! (let $rank := . - 48 return (1, 5, 10, 50, 100, 500, 1000)[$rank])"/>
    <xsl:sequence select="sum(for $i in 1 to count($values) return
      if ($values[$i] lt $values[$i + 1]) then -$values[$i] else $values[$i])"/>
  </xsl:function>

  <xsl:function name="_:inline-name">
    <xsl:param name="element"/>
    <xsl:sequence select="map {'italic': 'i', 'bold': 'b', 'underline': 'u', 'strike': 's', 'sub': 'sub', 'sup': 'sup',
      'monospace': 'code', 'taxon-name-part': 'i'}(local-name($element)), $element[namespace-uri()] ! _:script-name(.)"/>
  </xsl:function>
</xsl:stylesheet>
