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

  <!-- By generated id. A name made from a chapter's own id stays the same when others come and go. -->
  <xsl:variable name="_:files" as="map(*)">
    <xsl:variable name="ids" select="$_:chapters ! replace(string((@xml:id, @id)[1]), '[^\w.-]', '_')"/>
    <xsl:map>
      <xsl:for-each-group select="1 to count($ids)" group-by="lower-case(subsequence($ids, ., 1))">
        <xsl:for-each select="current-group()">
          <xsl:variable name="n" select="."/>
          <xsl:map-entry key="generate-id($_:chapters[$n])"
            select="_:stem($_:path) || (if ($ids[$n] and position() eq 1) then '-' || $ids[$n] else '.' || $n) || '.xml'"/>
        </xsl:for-each>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <xsl:output omit-xml-declaration="no"/>

  <xsl:template match="/">
    <xsl:if test="empty($_:chapters)">
      <xsl:message terminate="yes">there is no &lt;{$element}> to split at; name another in the parameter "element"</xsl:message>
    </xsl:if>
    <xsl:if test="$includes = ('yes', 'true', '1')">
      <xsl:apply-templates mode="_:rest"/>
    </xsl:if>
    <xsl:for-each select="$_:chapters">
      <xsl:result-document format="_:xml" href="/{_:encode-path(_:path-of(.))}">
        <xsl:sequence select="_:alone(.)"/>
      </xsl:result-document>
    </xsl:for-each>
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
            <xsl:call-template name="_:chapter-entry"/>
          </xsl:for-each>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>

  <!-- The hooks see the chapter as the root of its own document, as the reader will. -->
  <xsl:template name="_:chapter-entry">
    <xsl:variable name="chapter" select="_:alone(.)/*"/>
    <xsl:variable name="uri" select="'/' || _:path-of(.)"/>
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

  <xsl:template match="*" mode="_:sequence">
    <xsl:param name="_:position" tunnel="yes"/>
    <xsl:sequence select="$_:position"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:title-of(.)"/>
  </xsl:template>

  <xsl:template match="*" mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:template match="*[matches(local-name(), '^(sec|section|sect[1-5]|div[1-7]?)$')]" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:title-of(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:footnote | *:fn | *:note | *:index | *:indexterm | *:index-term | *:label" mode="_:text"/>

  <xsl:mode name="_:rest" on-no-match="shallow-copy"/>

  <xsl:template match="*[local-name() = $_:names][parent::*]" mode="_:rest">
    <xsl:element name="xi:include" namespace="http://www.w3.org/2001/XInclude">
      <xsl:attribute name="href" select="encode-for-uri($_:files(generate-id()))"/>
    </xsl:element>
  </xsl:template>

  <xsl:function name="_:path-of" as="xs:string">
    <xsl:param name="chapter" as="element()"/>
    <xsl:sequence select="_:folder($_:path) || $_:files(generate-id($chapter))"/>
  </xsl:function>

  <xsl:function name="_:alone" as="document-node()">
    <xsl:param name="chapter" as="element()"/>
    <xsl:document>
      <xsl:copy select="$chapter">
        <xsl:copy-of select="(ancestor::*/@xml:lang)[last()], @*, node()"/>
      </xsl:copy>
    </xsl:document>
  </xsl:function>

  <!-- A heading among the children, else a title in the metadata, by the names that are usual. -->
  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="headings" select="$division/(. | *:header | *:hgroup)/*[empty(*:title)]
      [matches(local-name(), '^(title|head|h[1-6])$')]"/>
    <xsl:variable name="metadata" select="$division/*[matches(local-name(), '(info|meta|metadata|front|head|Header)$')]"/>
    <xsl:sequence select="_:plain(($headings, $metadata//(*:title | *:book-title | *:article-title)))"/>
  </xsl:function>
</xsl:stylesheet>
