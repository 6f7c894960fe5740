<?xml version="1.0" encoding="UTF-8"?>
<!-- The hooks' defaults for the formats whose chapters get their book from a master, else from their folder. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="contribution.xsl"/>

  <xsl:param name="order" as="xs:string" select="''" cw:values="title"/>
  <!-- The host acts on this when it places the entries. -->
  <xsl:param name="unlisted" as="xs:string" select="''" cw:values="omit"/>

  <!-- The format's own number for a chapter. -->
  <xsl:mode name="_:sequence" on-no-match="deep-skip"/>
  <!-- The text under which a chapter is filed in title order, where it states one. The context is the root. -->
  <xsl:mode name="_:filing-form" on-no-match="deep-skip"/>

  <xsl:template match="*" mode="cw:book">
    <xsl:param name="_:is-master" select="false()" tunnel="yes"/>
    <xsl:variable name="name" select="_:stem($file)"/>
    <xsl:variable name="folder" select="_:folder($file)"/>
    <xsl:variable name="says-nothing" select="lower-case($name) = ('book', 'content', 'package', 'index', 'main')
      or ends-with('/' || $folder, '/' || $name || '/')"/>
    <xsl:sequence select="if ($_:is-master and not($says-nothing)) then $folder || $name else _:folder-book()"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:param name="_:uri" select="$file" tunnel="yes"/>
    <xsl:variable name="title" select="_:title-of(.)"/>
    <xsl:sequence select="if ($title) then $title else _:stem($_:uri)"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:sort">
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$order eq 'title'">
        <xsl:variable name="filing-form" as="item()*">
          <xsl:apply-templates select="." mode="_:filing-form"/>
        </xsl:variable>
        <_:derived from="title">{(_:join($filing-form), _:join($_:title), _:stem($file))[.][1]}</_:derived>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="number" as="item()*">
          <xsl:apply-templates select="." mode="_:sequence"/>
        </xsl:variable>
        <_:derived>{(_:join($number), _:stem($file))[.][1]}</_:derived>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A drop that lists others. The context is the root. -->
  <xsl:template name="_:master">
    <xsl:param name="language" as="xs:string?" select="(@xml:lang, @lang)[1]"/>
    <xsl:param name="directives" as="element()*"/>
    <xsl:param name="entries" as="element()*"/>
    <xsl:variable name="book" as="item()*">
      <xsl:apply-templates select="." mode="cw:book">
        <xsl:with-param name="_:is-master" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <cw:copy/>
    <xsl:call-template name="_:source">
      <xsl:with-param name="book" select="_:book-uri($book)"/>
      <xsl:with-param name="role" select="'master'"/>
      <xsl:with-param name="language" select="$language"/>
      <xsl:with-param name="directives" select="$directives"/>
      <xsl:with-param name="entries" select="$entries"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="_:missing-file" as="element(cw:warning)">
    <xsl:param name="path" as="xs:string"/>
    <cw:warning code="missing-file" message="the file {$path} is not in the inbox; add it, or remove the reference"/>
  </xsl:function>
</xsl:stylesheet>
