<?xml version="1.0" encoding="UTF-8"?>
<!--
  Splits a whole document into chapters, whatever its vocabulary. They are published beside it, so that relative
  links keep working, and make the book that it would make as a master.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/book.xsl"/>

  <!-- Local names, with spaces between. Where such elements nest, the outermost is the chapter. -->
  <xsl:param name="element" as="xs:string" select="'chapter'"/>
  <!-- With "yes", what is left of the document is published too, with an xi:include for each chapter. -->
  <xsl:param name="includes" as="xs:string" select="'no'" cw:values="yes no true false 1 0"/>

  <xsl:variable name="_:names" select="tokenize($element) ! replace(., '^.+:', '')"/>
  <xsl:variable name="_:chapters" select="outermost(/*//*[local-name() = $_:names])"/>
  <xsl:variable name="_:path" select="replace((_:trim(/*/@uri)[.], $file)[1], '^/', '')"/>

  <xsl:variable name="_:folder" select="_:folder($_:path)"/>
  <xsl:variable name="_:stem" select="_:stem($_:path)"/>

  <xsl:key name="_:chapter-named" use="lower-case(_:name-of(.))"
    match="*[@xml:id or @id][local-name() = $_:names][parent::*][not(ancestor::*[parent::*][local-name() = $_:names])]"/>

  <xsl:output omit-xml-declaration="no"/>

  <xsl:template match="/">
    <xsl:if test="empty($_:chapters)">
      <xsl:message terminate="yes">there is no &lt;{$element}> to split at; name another in the parameter "element"</xsl:message>
    </xsl:if>
    <xsl:if test="$includes = ('yes', 'true', '1')">
      <xsl:sequence select="_:rest(node(), 0)"/>
    </xsl:if>
    <xsl:variable name="said" as="item()*">
      <xsl:apply-templates select="*" mode="cw:book">
        <xsl:with-param name="_:is-master" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:variable name="book" select="_:book-uri($said)"/>
    <xsl:result-document format="_:xml" href="/{_:encode-path($book)}/source.xml">
      <document uri="/{$book}/source.xml">
        <xsl:copy-of select="*/@xml:lang"/>
        <xsl:sequence select="_:fields('title', _:book-title(*))"/>
        <toc>
          <xsl:for-each select="$_:chapters">
            <xsl:call-template name="_:split-off"/>
          </xsl:for-each>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>

  <!-- Writes a chapter, and gives its entry. The hooks see it as the root of its own document, as the reader will. -->
  <xsl:template name="_:split-off">
    <xsl:variable name="document">
      <xsl:copy>
        <xsl:copy-of select="(ancestor::*/@xml:lang)[last()], @*, node()"/>
      </xsl:copy>
    </xsl:variable>
    <xsl:variable name="chapter" select="$document/*"/>
    <xsl:variable name="path" select="$_:folder || _:file-of(., position())"/>
    <xsl:variable name="uri" select="'/' || $path"/>
    <xsl:result-document format="_:xml" href="/{_:encode-path($path)}">
      <xsl:sequence select="$document"/>
    </xsl:result-document>
    <xsl:variable name="title" as="item()*">
      <xsl:apply-templates select="$chapter" mode="cw:title">
        <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:apply-templates select="$chapter" mode="cw:entry">
      <xsl:with-param name="_:uri" select="$uri" tunnel="yes"/>
      <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
      <xsl:with-param name="_:sort" as="item()*" tunnel="yes">
        <xsl:apply-templates select="$chapter" mode="cw:sort">
          <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
          <xsl:with-param name="_:position" select="position()" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:with-param>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="*[$order ne 'title']" mode="cw:sort">
    <xsl:param name="_:position" tunnel="yes"/>
    <_:derived>{$_:position}</_:derived>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:title-of(.)"/>
  </xsl:template>

  <xsl:template match="*" mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:template match="*:sec | *:section | *:sect1 | *:sect2 | *:sect3 | *:sect4 | *:sect5
    | *:div | *:div1 | *:div2 | *:div3 | *:div4 | *:div5 | *:div6 | *:div7" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:title-of(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:footnote | *:fn | *:note | *:index | *:indexterm | *:index-term | *:label" mode="_:text"/>

  <!-- These nodes with an include for each chapter, where so many chapters come before them. -->
  <xsl:function name="_:rest">
    <xsl:param name="nodes"/>
    <xsl:param name="start"/>
    <xsl:iterate select="$nodes">
      <xsl:param name="before" select="$start"/>
      <xsl:variable name="is-chapter" select="self::*[parent::*][local-name() = $_:names]"/>
      <xsl:choose>
        <xsl:when test="$is-chapter">
          <xsl:element name="xi:include" namespace="http://www.w3.org/2001/XInclude">
            <xsl:attribute name="href" select="encode-for-uri(_:file-of(., $before + 1))"/>
          </xsl:element>
        </xsl:when>
        <xsl:otherwise>
          <xsl:copy>
            <xsl:sequence select="@*, _:rest(node(), $before)"/>
          </xsl:copy>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:next-iteration>
        <xsl:with-param name="before"
          select="$before + (if ($is-chapter) then 1 else count(outermost(.//*[local-name() = $_:names])))"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <!-- A name made from a chapter's own id stays the same when others come and go. -->
  <xsl:function name="_:file-of">
    <xsl:param name="chapter"/>
    <xsl:param name="position"/>
    <xsl:variable name="name" select="_:name-of($chapter)"/>
    <xsl:variable name="is-first" select="$name and $chapter ! key('_:chapter-named', lower-case($name))[1] is $chapter"/>
    <xsl:sequence select="$_:stem || (if ($is-first) then '-' || $name else '.' || $position) || '.xml'"/>
  </xsl:function>

  <!-- Most ids need no regular expression. -->
  <xsl:function name="_:name-of">
    <xsl:param name="chapter"/>
    <xsl:sequence select="$chapter ! string(if (@xml:id) then @xml:id else @id)
      ! (if (translate(., 'abcdefghijklmnopqrstuvwxyz0123456789.-', '')) then replace(., '[^\w.-]', '_') else .)"/>
  </xsl:function>

  <!-- A heading among the children, else a title in the metadata, by the names that are usual. -->
  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="heading" select="_:plain($division/(. | *:header | *:hgroup)
      /*[contains(' title head h1 h2 h3 h4 h5 h6 ', ' ' || local-name() || ' ')][empty(*:title)])"/>
    <xsl:sequence select="if ($heading) then $heading else _:plain($division
      /*[matches(local-name(), '(info|meta|metadata|front|head|Header)$')]//(*:title | *:book-title | *:article-title))"/>
  </xsl:function>
</xsl:stylesheet>
