<?xml version="1.0" encoding="UTF-8"?>
<!--
  What all formats share: a drop becomes a published chapter and a word on its book.

  The modes cw:book, cw:book-title, cw:title, cw:sort and cw:entry are the hooks of docs/formats.md. Names with the
  prefix _ are private. A built-in hook wraps its answer in _:derived where the drop did not state it, which is how
  a guess is told from an override.

  Each format declares itself to src/formats/ in a cw:format. Every value is a list of words, of which one must fit.
    cw:recognize  namespace (none by default, or #any), root, doctype (a lower-case word of its identifiers), attribute
                  (of the root, optionally "containing" a text) and child (among the first, #entity or #none). The
                  highest priority wins: 90 for a sure sign, 50 for a DOCTYPE, 40 for an attribute, 30 for a child, 0
                  for the name alone.
    cw:lists      Under a "root" (with an "attribute" that "is" a value), an include is listed and not expanded where all
                  its ancestors are "in", the nearest is a "parent" (if given), and its target is missing or among the
                  "divisions".
    cw:skip       The stylesheet never looks at these "elements", "except-in" others and "unless-root" is one of those.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="text.xsl"/>

  <xsl:param name="file" as="xs:string" required="yes"/>

  <xsl:output method="xml" encoding="UTF-8" omit-xml-declaration="yes"/>
  <!-- Named, so that an importing stylesheet's xsl:output does not reach these documents. -->
  <xsl:output name="_:xml" method="xml" encoding="UTF-8"/>

  <xsl:mode name="cw:book-title" on-no-match="deep-skip"/>
  <xsl:mode name="_:book-metadata" on-no-match="deep-skip"/>
  <xsl:mode name="_:entry-metadata" on-no-match="deep-skip"/>

  <!-- The drop's word on its book. The context is the root. A master brings its entries; a chapter's is made here. -->
  <xsl:template name="_:source">
    <xsl:param name="book" as="xs:string"/>
    <xsl:param name="title" as="xs:string" select="_:book-title(.)"/>
    <xsl:param name="role" as="xs:string?"/>
    <xsl:param name="language" as="xs:string?" select="if (@xml:lang) then @xml:lang else @lang"/>
    <xsl:param name="directives" as="element()*"/>
    <xsl:param name="entries" as="element()*"/>
    <xsl:variable name="climbs" select="contains($book, '.') and tokenize($book, '/') = ('.', '..')"/>
    <xsl:result-document format="_:xml" href="/{if ($climbs) then '_unfiled' else _:encode-path($book)}/source.xml">
      <document uri="/{$book}/source.xml">
        <xsl:if test="normalize-space($language)">
          <xsl:attribute name="xml:lang" select="normalize-space($language)"/>
        </xsl:if>
        <xsl:if test="$role">
          <xsl:attribute name="cw:role" select="$role"/>
        </xsl:if>
        <xsl:if test="$title">
          <title>{$title}</title>
        </xsl:if>
        <xsl:apply-templates select="." mode="_:book-metadata"/>
        <xsl:if test="$climbs">
          <cw:error code="bad-uri"
            message="the book URI {$book} has a . or .. in it; name the book by its path from the library's root"/>
        </xsl:if>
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

  <!-- A drop that is one chapter, published as it came. The context is the root. -->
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
          <xsl:attribute name="cw:derived" select="'true'"/>
        </xsl:if>
      </xsl:if>
      <xsl:apply-templates select="." mode="_:entry-content"/>
    </toc-entry>
  </xsl:template>

  <!-- A format may add attributes before this, or put something else in its place. -->
  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:title" tunnel="yes"/>
    <title>{_:join($_:title)}</title>
    <xsl:apply-templates select="." mode="_:entry-metadata"/>
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:mode name="_:sections" on-no-match="deep-skip"/>

  <!-- The entry of the section in context. An untitled section gives only those of its subsections. -->
  <xsl:template name="_:section">
    <xsl:param name="title" as="xs:string"/>
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="$title">
        <toc-entry uri="{$_:uri}#{_:id(.)}">
          <title>{$title}</title>
          <xsl:apply-templates select="*" mode="_:sections"/>
        </toc-entry>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="*" mode="_:sections"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:book-title" as="xs:string">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="$root" mode="cw:book-title"/>
    </xsl:variable>
    <xsl:sequence select="_:join($title)"/>
  </xsl:function>

  <!-- What the book hook said, as a book URI. It may have named the parent document. -->
  <xsl:function name="_:book-uri" as="xs:string">
    <xsl:param name="said" as="item()*"/>
    <xsl:variable name="steps" select="string-join(tokenize(normalize-unicode(_:join($said)), '/')[.], '/')"/>
    <xsl:variable name="uri"
      select="if (ends-with($steps, 'source.xml')) then replace($steps, '(^|/)source\.xml$', '') else $steps"/>
    <xsl:sequence select="if ($uri) then $uri else '_unfiled'"/>
  </xsl:function>

  <xsl:function name="_:folder-book" as="element(_:derived)">
    <_:derived>{_:book-uri(_:folder($file))}</_:derived>
  </xsl:function>

  <!-- One element for each different value. -->
  <xsl:function name="_:fields" as="element()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="values" as="xs:string*"/>
    <xsl:for-each select="distinct-values($values[.])">
      <xsl:element name="{$name}">{.}</xsl:element>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
