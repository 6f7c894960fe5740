<?xml version="1.0" encoding="UTF-8"?>
<!-- TEI P5 and P4. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/divisions.xsl"/>
  <xsl:import href="common/tei-text.xsl"/>
  <xsl:import href="common/tei-piece.xsl"/>
  <xsl:import href="common/tei-split.xsl"/>
  <xsl:import href="common/tei-dictionary.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="tei">
    <cw:recognize namespace="http://www.tei-c.org/ns/1.0" priority="90"/>
    <cw:recognize root="TEI TEI.2 teiCorpus teiCorpus.2 teiHeader div0 div1 div2 div3" priority="90"/>
    <cw:recognize doctype="tei teilite teixlite" priority="50"/>
    <cw:recognize root="div" child="head lg sp opener entryFree superEntry" priority="30"/>
    <cw:recognize root="div" attribute="type n"/>
    <cw:lists root="TEI TEI.2 teiCorpus teiCorpus.2"
      in="TEI TEI.2 teiCorpus teiCorpus.2 text group front body back div div0 div1 div2 div3"
      divisions="TEI TEI.2 teiCorpus front back div div0 div1 div2 div3 div4"/>
    <cw:lists root="TEI TEI.2 teiCorpus teiCorpus.2" in="TEI TEI.2 teiCorpus teiCorpus.2 text group" parent="group"
      divisions="text"/>
    <cw:lists root="div div0 div1" attribute="type" is="part book volume" in="div div0 div1"
      divisions="TEI TEI.2 div div1 div2"/>
    <cw:opaque in="entry entryFree" after="form orth" except="form orth entry entryFree superEntry"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:choose>
        <xsl:when test="$_:lists-files or $_:is-whole-book">
          <xsl:call-template name="_:master-of-divisions">
            <xsl:with-param name="directives" as="element()*">
              <xsl:if test="$_:is-whole-book">
                <xsl:call-template name="_:piece-directive"/>
              </xsl:if>
              <xsl:if test="empty(_:members(.)) and not(_:has-content(.))">
                <cw:collection/>
              </xsl:if>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="_:is-div(.) or _:is-entry(.) or local-name() = ('TEI', 'TEI.2', 'text', 'front', 'body', 'back')">
          <xsl:call-template name="_:chapter">
            <xsl:with-param name="language" select="_:language(.)"/>
            <xsl:with-param name="directives" as="element()*">
              <xsl:sequence select="_:includes(.)[not(_:is-div(current()))]/@cw:file ! _:missing-file(.)"/>
              <xsl:call-template name="_:piece-directive"/>
            </xsl:with-param>
          </xsl:call-template>
          <xsl:apply-templates select=".[$_:paged]" mode="_:split"/>
        </xsl:when>
        <xsl:otherwise>
          <cw:copy/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="_:language" as="xs:string?">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="(($root/*:text/*:body, $root/*:text, $root) ! (@xml:lang, @lang),
      $root/*:teiHeader/*:profileDesc/*:langUsage/*:language/@ident)[1]"/>
  </xsl:function>

  <!-- A whole book's title page is a transcription, often long and in capitals, so its header comes first. -->
  <xsl:template match="*[$_:lists-files or $_:is-whole-book]" mode="cw:book-title">
    <xsl:variable name="parts" select="(*:text/*:front/*:titlePage)[1]/(. | *:docTitle)/*:titlePart"/>
    <xsl:variable name="printed"
      select="normalize-space(string-join($parts[not(@type = ('sub', 'subtitle', 'alt', 'desc', 'short'))] ! _:plain(.), ' '))"/>
    <xsl:variable name="stated" select="_:plain((_:header-titles(.)[@type = ('main', 'full')], _:titles(.)))"/>
    <xsl:sequence select="($stated[$_:is-whole-book], $printed, $stated)[.][1]"/>
  </xsl:template>

  <xsl:template match="*[$_:lists-files or $_:is-whole-book]" mode="_:book-metadata">
    <xsl:variable name="title-page" select="(*:text/*:front/*:titlePage)[1][$_:is-whole-book]"/>
    <xsl:variable name="authors" select="_:authors(.)"/>
    <xsl:variable name="publication" select="*:teiHeader/*:fileDesc/*:publicationStmt"/>
    <xsl:sequence select="_:fields('subtitle', _:plain((_:header-titles(.)[$_:is-whole-book],
        $title-page/(. | *:docTitle)/*:titlePart)[@type = ('sub', 'subtitle')])),
      _:fields('author', if (exists($authors)) then $authors
        else $title-page/(*:docAuthor | *:byline/(*:docAuthor | *:name | *:persName)) ! _:plain(.)),
      _:fields('editor', _:names(*:teiHeader[$_:is-whole-book]/*:fileDesc/*:titleStmt/*:editor[not(@role != 'editor')])),
      _:fields('publisher', _:plain($publication/*:publisher)),
      _:fields('isbn', _:plain($publication/*:idno[lower-case(@type) = 'isbn']))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-metadata">
    <xsl:sequence select="_:fields('author', _:authors(.))"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title" select="_:rich-title(.)"/>
    <xsl:choose>
      <xsl:when test="$title">
        <xsl:sequence select="_:as-one($title)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:rich-title">
    <xsl:param name="element"/>
    <xsl:variable name="elements" select="_:title-elements($element)"/>
    <xsl:sequence select="if ($elements[2])
      then _:title-content($elements ! (_:rich(.), if (position() lt last()) then _:after-head(.) else ()))
      else _:rich($elements)"/>
  </xsl:function>

  <!-- A chapter that is published on several pages is a part. Its own file, which has them all, is not in the book. -->
  <xsl:template match="*[. is $_:root][$_:paged]" mode="cw:entry">
    <xsl:variable name="whole" as="element()">
      <xsl:next-match/>
    </xsl:variable>
    <xsl:variable name="own" as="element()?">
      <xsl:if test="_:has-content(.)">
        <xsl:call-template name="_:piece-entry"/>
      </xsl:if>
    </xsl:variable>
    <toc-entry kind="part">
      <xsl:sequence select="$own/@uri, $whole/(@* except @uri), $whole/*, $own/toc-entry"/>
      <xsl:apply-templates select="_:members(.)" mode="_:member"/>
    </toc-entry>
  </xsl:template>

  <xsl:template match="*[$_:paged][.. is $_:root]" mode="_:sections" priority="2"/>

  <!-- An n may also be a name or a key, which no edition prints. The title of a division with no head has its n. -->
  <xsl:function name="_:numbering" as="attribute()*">
    <xsl:param name="element"/>
    <xsl:sequence select="_:stated-label($element[@n][_:is-div(.)][*:head]/@n
      [matches(., '^\s*(\d+[a-z]?|[IVXLCDM]+|[ivxlcdm]+|\p{L})(\.\d+)*\.?\s*$')])"/>
  </xsl:function>

  <xsl:template match="*[@n]" mode="_:entry-content" priority="0">
    <xsl:sequence select="_:numbering(.)"/>
    <xsl:next-match/>
  </xsl:template>

  <xsl:function name="_:inline-name">
    <xsl:param name="element"/>
    <xsl:sequence select="if ($element/self::*:hi) then _:highlight-tag($element)[not(contains(., '.'))]
      else if ($element/self::*:title[not(@level = ('a', 'u'))]) then 'cite'
      else map {'emph': 'em', 'foreign': 'i', 'mentioned': 'i', 'distinct': 'i', 'code': 'code'}(local-name($element))"/>
  </xsl:function>

  <!-- A part in a file of its own is published as it came, with the chapters that it includes below its entry. -->
  <xsl:template match="*[_:is-div(.)][_:includes(.)/@cw:root]" mode="_:entry-content">
    <xsl:attribute name="kind" select="'part'"/>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template match="xi:include[_:is-div(/*)]" mode="_:sections">
    <xsl:apply-templates select="." mode="_:member"/>
  </xsl:template>

  <xsl:template match="*[_:is-div(.)] | *:group/*:text | *:TEI" mode="_:sections">
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:variable name="headed" select="_:rich-title(.)"/>
    <xsl:variable name="title" select="if ($headed) then $headed else _:numbered-title(.)"/>
    <xsl:choose>
      <xsl:when test="$title and not(_:repeats(., _:join($title), _:join($_:title)))">
        <xsl:call-template name="_:section">
          <xsl:with-param name="title" select="$title"/>
          <xsl:with-param name="attributes" select="_:numbering(.)"/>
          <xsl:with-param name="_:title" select="$title" tunnel="yes"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="*" mode="_:sections"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:text | *:group | *:front | *:body | *:back" mode="_:sections" priority="-0.3">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>
</xsl:stylesheet>
