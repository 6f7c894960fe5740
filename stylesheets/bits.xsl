<?xml version="1.0" encoding="UTF-8"?>
<!-- BITS 1 and 2, and the NLM Book tag set before them. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/divisions.xsl"/>
  <xsl:import href="common/jats-entry.xsl"/>
  <xsl:import href="common/jats-contents.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="bits">
    <cw:recognize priority="90" root="book-part book-part-wrapper book-app book-app-group front-matter-part book-meta
      collection-meta book-part-meta front-matter book-body book-back"/>
    <cw:recognize doctype="bits" priority="49"/>
    <cw:recognize root="book" doctype="nlm" priority="49"/>
    <cw:recognize root="book" attribute="dtd-version book-type" priority="40"/>
    <cw:recognize root="book" child="book-meta collection-meta book-body front-matter book-front" priority="30"/>
    <cw:recognize root="preface foreword dedication ack" child="book-part-meta named-book-part-body" priority="30"/>
    <cw:recognize root="glossary" child="def-list p label" priority="30"/>
    <cw:recognize root="index index-group toc toc-group" priority="30"
      child="index-title-group index-div index-entry toc-title-group toc-div toc-entry title-group"/>
    <cw:recognize root="ack app app-group bio notes sec" child="p sec app"/>
    <cw:recognize root="ref-list fn-group"/>
    <cw:lists root="book book-app-group front-matter book-body book-back"
      in="book front-matter book-front book-body body book-back back book-app-group"
      divisions="book-part book-part-wrapper book-app book-app-group front-matter-part preface foreword dedication ack
        app app-group bio fn-group glossary index index-group notes ref-list sec toc toc-group"/>
    <cw:lists in="book book-body book-back book-part-wrapper book-part body" divisions="book-part book-part-wrapper"/>
    <cw:skip unless-root="book book-app-group" except-in="title book-title label subject collab string-name"
      elements="p ref fig fig-group table-wrap table-wrap-group disp-formula disp-quote list def-list boxed-text
        aff abstract kwd-group permissions index-entry"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:apply-templates select="*" mode="_:drop"/>
  </xsl:template>

  <xsl:template match="book | book-app-group[book-app | xi:include]" mode="_:drop">
    <xsl:call-template name="_:master-of-divisions"/>
  </xsl:template>

  <xsl:template match="book-meta | collection-meta | book-part-meta | front-matter | book-body | book-back" mode="_:drop">
    <cw:copy/>
  </xsl:template>

  <xsl:template match="*" mode="_:drop">
    <xsl:call-template name="_:chapter">
      <xsl:with-param name="language" select="_:language(.)"/>
      <xsl:with-param name="directives" as="element()*">
        <xsl:variable name="scope" select="'/' || _:folder($file)"/>
        <xsl:variable name="part" select="_:unwrapped(.)"/>
        <cw:known-as ids="{_:file-id($file), (_:stem($file), @id, $part/@id) ! _:typed-id('', ., $scope),
          $part/book-part-meta/book-part-id ! _:typed-id((@book-part-id-type, @pub-id-type)[1], ., $scope)}"/>
        <xsl:if test="_:is-toc-file(.)">
          <cw:contents>
            <xsl:apply-templates select="_:tocs(.)" mode="_:contents">
              <xsl:with-param name="_:scope" select="$scope" tunnel="yes"/>
            </xsl:apply-templates>
          </cw:contents>
        </xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- It holds nothing but a table of contents whose entries point somewhere. -->
  <xsl:function name="_:is-toc-file">
    <xsl:param name="root"/>
    <xsl:sequence select="exists(_:tocs($root)//toc-entry[_:toc-pointers(.)])
      and not($root/self::book-part-wrapper/*[not(self::toc | self::toc-group or ends-with(name(), '-meta'))])"/>
  </xsl:function>

  <!-- A list of figures or tables gives no order. -->
  <xsl:function name="_:tocs">
    <xsl:param name="root"/>
    <xsl:sequence select="head($root/(. | self::book-part-wrapper/*)/(self::toc | self::toc-group/toc)
      [not(matches(string-join((@content-type, _:plain(_:titles(.))), ' '), 'fig|tables|illustr|box|map|plate|^table( |$)', 'i'))])"/>
  </xsl:function>

  <xsl:function name="_:language" as="xs:string?">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="($root/@xml:lang, $root/self::book-part-wrapper/*/@xml:lang)[1]"/>
  </xsl:function>

  <xsl:function name="_:members" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container/(
      self::book/(. | front-matter | book-front | book-body | body | book-back | back)/(xi:include
        | (book-part | book-app | book-app-group | front-matter-part | preface | foreword | dedication | ack | app
          | app-group | bio | fn-group | glossary | index | index-group | notes | ref-list | sec | toc | toc-group
          )[_:is-filled(.)])
      | self::book-part/(. | body)/(book-part | xi:include)
      | self::book-app-group/(book-app | xi:include))"/>
  </xsl:function>

  <xsl:function name="_:own-content" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:variable name="wrappers" select="$container/(front-matter | book-front | book-body | body | book-back | back)"/>
    <xsl:sequence select="(($container | $wrappers)/* except $wrappers)[not(ends-with(name(), '-meta'))]
      [not(self::title | self::label)] | $container/book-part-meta/abstract"/>
  </xsl:function>

  <xsl:template match="*[book-meta]" mode="cw:book-title">
    <xsl:sequence select="_:plain(book-meta/book-title-group/book-title)"/>
  </xsl:template>

  <xsl:template match="book-app-group" mode="cw:book-title" priority="1">
    <xsl:sequence select="_:title-of(.)"/>
  </xsl:template>

  <xsl:template match="*" mode="_:book-metadata">
    <xsl:sequence select="book-meta ! (_:fields('author', _:authors(.) ! _:person(.)),
      _:fields('publisher', _:plain(publisher/publisher-name)), _:fields('isbn', _:plain(isbn)))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:filing-form">
    <xsl:sequence select="_:plain(_:unwrapped(.)/book-part-meta/title-group
      /alt-title[@alt-title-type = ('sort', 'sort-title', 'sort-as', 'filing')])"/>
  </xsl:template>

  <!-- A roman page is a negative number, which puts front matter first. -->
  <xsl:template match="*" mode="_:sequence">
    <xsl:variable name="parts" select="., self::book-part-wrapper/*"/>
    <xsl:variable name="first" select="head($parts/book-part-meta/fpage[normalize-space()])"/>
    <xsl:variable name="page" select="$first ! lower-case(normalize-space())
      ! (if (translate(., 'ivxlcdm', '')) then . else string(_:roman(.) - 100000))"/>
    <xsl:sequence select="if ($parts/@seq) then string(head($parts/@seq))
      else string-join(($page, $first/@seq, head($parts/@book-part-number)), ' ')"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title" select="_:rich(_:titles(_:unwrapped(.)))"/>
    <xsl:choose>
      <xsl:when test="$title">
        <xsl:sequence select="_:as-one($title)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:unwrapped" as="element()">
    <xsl:param name="division" as="element()"/>
    <xsl:sequence select="($division/self::book-part-wrapper/*[not(ends-with(name(), '-meta'))], $division)[1]"/>
  </xsl:function>

  <xsl:function name="_:part-title">
    <xsl:param name="part"/>
    <xsl:variable name="own" select="_:rich(_:titles($part))"/>
    <xsl:sequence select="if ($own) then $own else _:title-of($part)"/>
  </xsl:function>

  <xsl:function name="_:numbering" as="attribute()*">
    <xsl:param name="element"/>
    <xsl:sequence select="_:label-of($element)"/>
  </xsl:function>

  <xsl:template match="*" mode="_:entry-content">
    <xsl:sequence select="_:label-of(_:unwrapped(.))"/>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template match="*[(. | self::book-part-wrapper/*)/(. | body)/xi:include/@cw:root]" mode="_:entry-content">
    <xsl:attribute name="kind" select="'part'"/>
    <xsl:next-match/>
  </xsl:template>

  <!-- The wrapped part is the chapter, not a section of it. -->
  <xsl:template match="book-part-wrapper/*[not(self::xi:include | self::book-meta | self::collection-meta)]"
    mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>

  <xsl:template match="xi:include[@cw:file]" mode="_:sections">
    <toc-entry cw:file="{@cw:file}"/>
  </xsl:template>
</xsl:stylesheet>
