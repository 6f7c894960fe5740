<?xml version="1.0" encoding="UTF-8"?>
<!-- A DITA topic, or a file of several. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="common/tables.xsl"/>
  <xsl:include href="common/dita-elements.xsl"/>

  <xsl:variable name="_:tags" select="$_:dita-tags"/>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="own" select="_:first-topic(.)"/>
    <!-- A topic may be a conref to another as a whole. -->
    <xsl:variable name="path" select="$own/@conref[not(_:is-absolute(.))] ! _:resolve($file, .)"/>
    <xsl:variable name="pulled" select="$path ! _:inbox-uri(.)[doc-available(.)]
      ! _:addressed(doc(.), substring-after($own/@conref, '#'))"/>
    <xsl:variable name="topic" select="($pulled, $own)[1]"/>
    <xsl:variable name="title" select="_:title-element($topic)"/>
    <xsl:variable name="closing" select="$topic/(related-links | *[_:is-topic(.)])"/>
    <header>
      <xsl:sequence select="_:anchor($own except .)"/>
      <xsl:call-template name="_:title">
        <xsl:with-param name="element" select="$title"/>
        <xsl:with-param name="_:from" select="$path[$pulled]" tunnel="yes"/>
      </xsl:call-template>
      <xsl:sequence select="_:line('authors', $topic/prolog/author ! _:plain(.))"/>
    </header>
    <xsl:if test="$own/@conref and not($pulled)">
      <p>
        <xsl:sequence select="_:unresolved-conref($own, $own/@conref, $path, exists($path ! _:inbox-uri(.)[doc-available(.)]), ())"/>
      </p>
    </xsl:if>
    <xsl:apply-templates select="$topic/* except ($title | $closing)">
      <xsl:with-param name="_:from" select="$path[$pulled]" tunnel="yes"/>
    </xsl:apply-templates>
    <xsl:call-template name="_:child-links"/>
    <xsl:apply-templates select="$closing">
      <xsl:with-param name="_:from" select="$path[$pulled]" tunnel="yes"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="$own/following-sibling::*"/>
    <xsl:sequence select="_:unresolved-in-labels(.)"/>
  </xsl:template>
</xsl:stylesheet>
