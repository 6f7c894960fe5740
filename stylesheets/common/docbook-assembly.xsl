<?xml version="1.0" encoding="UTF-8"?>
<!-- A DocBook 5.1 assembly: a master that lists the resources of its modules, each as it is. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="files.xsl"/>

  <!-- Several structures are the parts of one book. -->
  <xsl:template name="_:assembly">
    <xsl:variable name="made" as="element()*">
      <xsl:apply-templates select="*:structure[last() gt 1 or @resourceref], *:structure[last() eq 1][not(@resourceref)]/*:module"
        mode="_:module"/>
    </xsl:variable>
    <xsl:call-template name="_:master">
      <xsl:with-param name="directives" select="_:profile(), $made/descendant-or-self::cw:warning"/>
      <xsl:with-param name="entries" select="$made[self::toc-entry]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="_:module-titles" as="element()*">
    <xsl:param name="module"/>
    <xsl:sequence select="$module/(. | *:merge | *:info)/*:title"/>
  </xsl:function>

  <xsl:template match="*" mode="_:module">
    <xsl:variable name="resource" select="@resourceref ! key('_:by-id', .)[self::*:resource][1]"/>
    <xsl:variable name="href" select="string-join(($resource/ancestor-or-self::*/@xml:base ! _:folder(.),
      $resource/(@href, @fileref)[1]))"/>
    <xsl:variable name="is-file" select="$resource/(@href | @fileref) and not(_:is-absolute($href) or contains($href, '#'))"/>
    <xsl:variable name="title" select="_:rich(_:module-titles(.))"/>
    <xsl:if test="@resourceref and not($is-file)">
      <cw:warning code="missing-file"
        message="the module of {@resourceref} is left out; declare a resource with that id, for a whole file in the inbox"/>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$is-file or $title">
        <toc-entry>
          <xsl:if test="$is-file">
            <xsl:attribute name="cw:file" select="_:resolve($file, $href)"/>
          </xsl:if>
          <xsl:sequence select="_:conditions(ancestor-or-self::*)"/>
          <xsl:if test="$title">
            <title><xsl:sequence select="$title"/></title>
          </xsl:if>
          <xsl:apply-templates select="*:module" mode="_:module"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="*:module" mode="_:module"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
