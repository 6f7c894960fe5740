<?xml version="1.0" encoding="UTF-8"?>
<!-- The native format: a chapter that states its own URI, sort key and book. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/drop.xsl"/>
  <xsl:import href="common/native-text.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="native">
    <cw:recognize root="document" priority="90"/>
    <cw:skip elements="p para ul ol dl list table figure pre blockquote" except-in="metadata title"/>
  </cw:format>

  <xsl:variable name="_:uri"
    select="_:trim(/*/@uri) ! (if (.) then . else $file) ! (if (starts-with(., '/')) then . else '/' || .)"/>

  <xsl:template match="/">
    <xsl:variable name="parent" as="item()*">
      <xsl:apply-templates select="*" mode="cw:book"/>
    </xsl:variable>
    <xsl:variable name="book" select="_:book-uri($parent)"/>
    <xsl:variable name="book-title" select="_:book-title(*)"/>

    <cw:copy uri="{$_:uri}">
      <cw:append to="metadata">
        <!-- A dc:source with no uri is the author's own, and stays. -->
        <xsl:if test="*/metadata/Q{http://purl.org/dc/elements/1.1/}source[@uri]">
          <xsl:attribute name="replace" select="'true'"/>
        </xsl:if>
        <dc:source xmlns:dc="http://purl.org/dc/elements/1.1/" uri="/{$book}/source.xml">{
          if ($book-title) then $book-title else tokenize(string($book), '/')[last()]
        }</dc:source>
      </cw:append>
    </cw:copy>

    <xsl:result-document format="_:xml" href="/{_:encode-path($book)}/source.xml">
      <document uri="/{$book}/source.xml">
        <xsl:for-each select="* ! (if (@xml:lang) then @xml:lang else @lang) ! normalize-space()[.]">
          <xsl:attribute name="xml:lang" select="."/>
        </xsl:for-each>
        <xsl:if test="$book-title">
          <title>{$book-title}</title>
        </xsl:if>
        <xsl:if test="not(normalize-space(*/@uri))">
          <cw:warning code="missing-uri"
            message="there is no uri, so the chapter is published at its own path; add a uri attribute to the root"/>
        </xsl:if>
        <xsl:if test="$parent instance of element(_:derived)">
          <cw:warning code="missing-parent"
            message="there is no parent, so the chapter joins its folder's book; add a parent-uri to metadata"/>
        </xsl:if>
        <toc>
          <xsl:apply-templates select="*" mode="cw:entry"/>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>

  <xsl:template match="*" mode="cw:entry">
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="." mode="cw:title"/>
    </xsl:variable>
    <xsl:variable name="sort" as="item()*">
      <xsl:apply-templates select="." mode="cw:sort"/>
    </xsl:variable>
    <toc-entry uri="{$_:uri}" sort="{_:join($sort)}">
      <xsl:if test="metadata/title/label or title/label">
        <xsl:sequence select="_:stated-label((metadata/title, title)/label)"/>
      </xsl:if>
      <xsl:if test="$sort instance of element(_:derived)">
        <xsl:attribute name="cw:derived" select="'true'"/>
        <cw:warning code="missing-sort"
          message="there is no sort key, so the file's name is used; add a sort attribute to the root"/>
      </xsl:if>
      <xsl:if test="$title instance of element(_:derived)">
        <cw:warning code="missing-title"
          message="there is no title, so the file's name is used; add a title to metadata"/>
      </xsl:if>
      <title>
        <xsl:sequence select="if ($title instance of xs:string) then normalize-space($title) else _:title-content($title)"/>
      </title>
      <xsl:call-template name="_:sections">
        <xsl:with-param name="uri" select="$_:uri"/>
      </xsl:call-template>
    </toc-entry>
  </xsl:template>

  <xsl:template match="*" mode="cw:book">
    <xsl:sequence select="_:trim(head(metadata/parent-uri)) ! (if (.) then . else _:folder-book())"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:plain(metadata/parent-title)"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:sequence select="_:or-file-name(if (metadata/title/* or title/*) then _:as-one(_:rich((metadata/title, title)))
      else _:plain((metadata/title, title)))"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:sort">
    <xsl:sequence select="_:or-file-name(normalize-space(@sort))"/>
  </xsl:template>

  <xsl:function name="_:or-file-name">
    <xsl:param name="stated"/>
    <xsl:choose>
      <xsl:when test="$stated">
        <xsl:sequence select="$stated"/>
      </xsl:when>
      <xsl:otherwise>
        <_:derived>{_:stem($file)}</_:derived>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The entries of the sections below the element in context. -->
  <xsl:template name="_:sections">
    <xsl:param name="uri"/>
    <xsl:for-each select="*">
      <xsl:variable name="title"
        select="self::section ! (if (title[2] or title/*) then _:rich(title) else normalize-space(title[1]))"/>
      <xsl:choose>
        <xsl:when test="$title">
          <toc-entry uri="{$uri}#{_:id(.)}">
            <xsl:if test="title/label">
              <xsl:sequence select="_:stated-label(title/label)"/>
            </xsl:if>
            <title>
              <xsl:sequence select="$title"/>
            </title>
            <xsl:if test="*[2]">
              <xsl:call-template name="_:sections">
                <xsl:with-param name="uri" select="$uri"/>
              </xsl:call-template>
            </xsl:if>
          </toc-entry>
        </xsl:when>
        <xsl:when test="not(contains(' title metadata p para ul ol dl list table figure pre blockquote ', ' ' || name() || ' '))
          or namespace-uri()">
          <xsl:call-template name="_:sections">
            <xsl:with-param name="uri" select="$uri"/>
          </xsl:call-template>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="_:inline-name">
    <xsl:param name="element"/>
    <xsl:sequence select="local-name($element) ! (if (. = ('emphasis', 'italic')) then 'em' else if (. eq 'bold') then 'strong'
      else .[. = ('b', 'cite', 'code', 'em', 'i', 'kbd', 'q', 's', 'samp', 'strong', 'sub', 'sup', 'u', 'var')])"/>
  </xsl:function>
</xsl:stylesheet>
