<?xml version="1.0" encoding="UTF-8"?>
<!-- The native format: a chapter that states its own URI, sort key and book. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/drop.xsl"/>
  <xsl:import href="common/native-text.xsl"/>

  <cw:format name="native">
    <cw:recognize root="document" priority="90"/>
    <cw:skip elements="p para ul ol dl list table figure pre blockquote" except-in="metadata title"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:variable name="stated" select="normalize-unicode(normalize-space(@uri))"/>
      <xsl:variable name="uri"
        select="if (starts-with($stated, '/')) then $stated else '/' || (if ($stated) then $stated else $file)"/>
      <xsl:variable name="parent" as="item()*">
        <xsl:apply-templates select="." mode="cw:book"/>
      </xsl:variable>
      <xsl:variable name="title" as="item()*">
        <xsl:apply-templates select="." mode="cw:title"/>
      </xsl:variable>
      <xsl:variable name="sort" as="item()*">
        <xsl:apply-templates select="." mode="cw:sort"/>
      </xsl:variable>
      <xsl:variable name="book" select="_:book-uri($parent)"/>
      <xsl:variable name="book-title" select="_:book-title(.)"/>

      <cw:copy uri="{$uri}">
        <cw:append to="metadata">
          <!-- A dc:source with no uri is the author's own, and stays. -->
          <xsl:if test="metadata/Q{http://purl.org/dc/elements/1.1/}source/@uri">
            <xsl:attribute name="replace" select="'true'"/>
          </xsl:if>
          <xsl:element name="dc:source" namespace="http://purl.org/dc/elements/1.1/">
            <xsl:attribute name="uri">/{$book}/source.xml</xsl:attribute>
            <xsl:value-of select="if ($book-title) then $book-title else tokenize($book, '/')[last()]"/>
          </xsl:element>
        </cw:append>
      </cw:copy>

      <xsl:call-template name="_:source">
        <xsl:with-param name="book" select="$book"/>
        <xsl:with-param name="title" select="$book-title"/>
        <xsl:with-param name="directives" as="element()*">
          <xsl:if test="not($stated)">
            <cw:warning code="missing-uri"
              message="there is no uri, so the chapter is published at {$uri}; add a uri attribute to the root"/>
          </xsl:if>
          <xsl:if test="$sort instance of element(_:derived)">
            <cw:warning code="missing-sort" message="there is no sort key, so the file name &quot;{$sort
              }&quot; is used; add a sort attribute to the root"/>
          </xsl:if>
          <xsl:if test="$title instance of element(_:derived)">
            <cw:warning code="missing-title"
              message="there is no title, so the file name &quot;{$title}&quot; is used; add a title to metadata"/>
          </xsl:if>
          <xsl:if test="$parent instance of element(_:derived)">
            <cw:warning code="missing-parent"
              message="there is no parent, so the chapter joins the book {$book}; add a parent-uri to metadata"/>
          </xsl:if>
        </xsl:with-param>
        <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
        <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
        <xsl:with-param name="_:sort" select="$sort" tunnel="yes"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="cw:book">
    <xsl:variable name="stated" select="normalize-space((metadata/parent-uri)[1])"/>
    <xsl:sequence select="if ($stated) then $stated else _:folder-book()"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:plain(metadata/parent-title)"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:sequence select="_:or-file-name(_:plain((metadata/title, title)))"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:sort">
    <xsl:sequence select="_:or-file-name(normalize-space(@sort))"/>
  </xsl:template>

  <xsl:function name="_:or-file-name" as="item()">
    <xsl:param name="stated" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="$stated">
        <xsl:sequence select="$stated"/>
      </xsl:when>
      <xsl:otherwise>
        <_:derived>{_:stem($file)}</_:derived>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="section" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:plain(title)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Native chapters come by the thousand, so the usual section, with an id and a plain title, takes a short way. -->
  <xsl:template match="section" mode="_:sections" priority="1">
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:variable name="title" select="head(title)"/>
    <xsl:variable name="text" select="normalize-space($title)"/>
    <xsl:choose>
      <xsl:when test="$text and not($title/*)">
        <toc-entry uri="{$_:uri}#{_:id(.)}">
          <title>{$text}</title>
          <xsl:apply-templates select="*" mode="_:sections"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="title | metadata | p | para | ul | ol | dl | list | table | figure | pre | blockquote"
    mode="_:sections"/>

  <xsl:template match="*" mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>
</xsl:stylesheet>
