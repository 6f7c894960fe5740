<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes a drop's TOC contribution (book metadata, entry and sections), for formats that are published unchanged. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="drop.xsl"/>

  <xsl:mode name="_:book-metadata" on-no-match="deep-skip"/>
  <xsl:mode name="_:entry-metadata" on-no-match="deep-skip"/>

  <!-- Writes the drop's source.xml. The context is the root. A master passes its entries; a chapter's is made here. -->
  <xsl:template name="_:source">
    <xsl:param name="book"/>
    <xsl:param name="title" as="item()*">
      <xsl:apply-templates select="." mode="cw:book-title"/>
    </xsl:param>
    <xsl:param name="role" select="()"/>
    <xsl:param name="language" select="if (@xml:lang) then @xml:lang else @lang"/>
    <xsl:param name="directives" select="()"/>
    <xsl:param name="entries" select="()"/>
    <xsl:result-document format="_:xml" href="/{_:encode-path($book)}/source.xml">
      <document uri="/{$book}/source.xml">
        <xsl:for-each select="$language ! normalize-space()[.]">
          <xsl:attribute name="xml:lang" select="."/>
        </xsl:for-each>
        <xsl:if test="$role">
          <xsl:attribute name="cw:role" select="$role"/>
        </xsl:if>
        <xsl:variable name="content" select="_:title-content($title)"/>
        <xsl:if test="$content">
          <title>
            <xsl:sequence select="$content"/>
          </title>
        </xsl:if>
        <xsl:apply-templates select="." mode="_:book-metadata"/>
        <xsl:sequence select="$directives"/>
        <toc>
          <xsl:choose>
            <xsl:when test="$role eq 'master'">
              <xsl:sequence select="$entries"/>
            </xsl:when>
            <xsl:otherwise>
              <xsl:apply-templates select="." mode="cw:entry"/>
            </xsl:otherwise>
          </xsl:choose>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>

  <!-- A drop that is one chapter, published unchanged. The context is the root. -->
  <xsl:template name="_:chapter">
    <xsl:param name="language" as="xs:string?" select="(@xml:lang, @lang)[1]"/>
    <xsl:param name="directives" as="element()*"/>
    <xsl:variable name="book" as="item()*">
      <xsl:apply-templates select="." mode="cw:book"/>
    </xsl:variable>
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="." mode="cw:title"/>
    </xsl:variable>
    <cw:copy/>
    <xsl:call-template name="_:source">
      <xsl:with-param name="book" select="_:book-uri($book)"/>
      <xsl:with-param name="role" select="'loose'[$book instance of element(_:derived)]"/>
      <xsl:with-param name="language" select="$language"/>
      <xsl:with-param name="directives" select="$directives"/>
      <xsl:with-param name="_:uri" select="'/' || $file" tunnel="yes"/>
      <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
      <xsl:with-param name="_:sort" as="item()*" tunnel="yes">
        <xsl:apply-templates select="." mode="cw:sort">
          <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="cw:entry">
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:param name="_:sort" tunnel="yes"/>
    <toc-entry uri="{$_:uri}">
      <xsl:if test="exists($_:sort)">
        <xsl:attribute name="sort" select="_:join($_:sort)"/>
        <xsl:if test="$_:sort instance of element(_:derived)">
          <xsl:attribute name="cw:derived" select="($_:sort/@from, 'true')[1]"/>
        </xsl:if>
      </xsl:if>
      <xsl:apply-templates select="." mode="_:entry-content"/>
    </toc-entry>
  </xsl:template>

  <!-- A format may add attributes before this, or put something else in its place. -->
  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:title" tunnel="yes"/>
    <title>
      <xsl:sequence select="_:title-content($_:title)"/>
    </title>
    <xsl:apply-templates select="." mode="_:entry-metadata"/>
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:mode name="_:sections" on-no-match="deep-skip"/>

  <!-- The entry of the section in context. An untitled section gives only those of its subsections.
    The title is a string or the result of _:rich. The attributes are Catchword's own, such as cw:if and cw:label. -->
  <xsl:template name="_:section">
    <xsl:param name="title"/>
    <xsl:param name="attributes" select="()"/>
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$title">
        <toc-entry uri="{$_:uri}#{_:id(.)}">
          <xsl:sequence select="$attributes"/>
          <title>
            <xsl:sequence select="$title"/>
          </title>
          <xsl:apply-templates select="*" mode="_:sections"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="*" mode="_:sections"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
