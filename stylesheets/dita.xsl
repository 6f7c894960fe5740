<?xml version="1.0" encoding="UTF-8"?>
<!-- DITA 1 and 2: topics, maps, bookmaps and their specializations. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/book.xsl"/>
  <xsl:import href="common/files.xsl"/>
  <xsl:import href="common/dita-text.xsl"/>
  <xsl:import href="common/dita-map.xsl"/>

  <cw:format name="dita">
    <cw:recognize attribute="class" containing="topic/topic map/map" priority="80"/>
    <cw:recognize attribute="ditaarch:DITAArchVersion domains specializations" priority="80"/>
    <cw:recognize doctype="dita xdita lwdita" priority="50"/>
    <cw:recognize root="dita bookmap subjectScheme glossgroup troubleshooting learningMap learningBookmap
      learningContent learningOverview learningSummary learningAssessment learningPlan" priority="30"/>
    <cw:recognize root="topic concept task reference" child="title"/>
    <cw:recognize root="glossentry" child="glossterm"/>
    <cw:recognize root="map" child="title topicmeta topicref topichead topicgroup mapref keydef reltable"/>
    <cw:recognize root="val" child="prop revprop style-conflict"/>
    <cw:recognize child="topicref conbody taskbody refbody titlealts shortdesc related-links" priority="-1"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:choose>
        <xsl:when test="self::val | self::subjectScheme">
          <cw:copy/>
        </xsl:when>
        <xsl:when test="_:is-map(.)">
          <xsl:call-template name="_:map"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:call-template name="_:chapter">
            <xsl:with-param name="language" select="(@xml:lang, _:first-topic(.)/@xml:lang)[1]"/>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="_:is-map" as="xs:boolean">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="contains($root/@class, 'map/map') or ends-with(lower-case(name($root)), 'map')
      or ends-with(lower-case($file), '.ditamap') or exists($root/topicref)"/>
  </xsl:function>

  <xsl:template match="*[_:is-map(.)]" mode="cw:book-title">
    <xsl:sequence select="_:resolved(_:keyed((booktitle/mainbooktitle, title, topicmeta/navtitle, @title)[1], $file),
      $_:refs/ref)"/>
  </xsl:template>

  <xsl:template match="*[_:is-map(.)]" mode="_:book-metadata">
    <xsl:variable name="meta" select="bookmeta | topicmeta"/>
    <xsl:sequence select="_:fields('author', ($meta/author ! _:plain(.),
        $meta/authorinformation//personname ! string-join((firstname, middlename, lastname) ! _:plain(.), ' '))),
      _:fields('publisher', _:plain($meta/(publisher | publisherinformation/organization))),
      _:fields('isbn', _:plain($meta/bookid/isbn))"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title" select="_:navigation-title(_:first-topic(.))"/>
    <xsl:sequence select="if ($title) then $title else _:stem($file)"/>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:variable name="first" select="_:first-topic(.)"/>
    <title>
      <xsl:choose>
        <xsl:when test="$_:title[. instance of element(cw:key)]">
          <xsl:for-each select="$_:title">
            <xsl:sequence select=".[. instance of element(cw:key)]"/>
            <xsl:value-of select=".[not(. instance of element(cw:key))]"/>
          </xsl:for-each>
        </xsl:when>
        <xsl:otherwise>{_:join($_:title)}</xsl:otherwise>
      </xsl:choose>
    </title>
    <xsl:apply-templates select="$first/*, $first/following-sibling::*" mode="_:sections"/>
  </xsl:template>

  <xsl:template match="*[_:is-topic(.)] | section | example
    | *[title][ends-with(lower-case(name(..)), 'body')][not(self::fig | self::table | self::simpletable)]
      [not(contains(@class, '/')) or tokenize(@class) = ('topic/section', 'topic/example')]" mode="_:sections" priority="1">
    <xsl:param name="_:uri" tunnel="yes"/>
    <xsl:variable name="is-topic" select="_:is-topic(.)"/>
    <xsl:variable name="title" select="if ($is-topic) then _:navigation-title(.) else _:keyed(title[1], $file)"/>
    <xsl:if test="$title">
      <toc-entry uri="{$_:uri}#{_:id(.)}">
        <title><xsl:sequence select="$title"/></title>
        <xsl:apply-templates select="*[$is-topic]" mode="#current"/>
      </toc-entry>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*[matches(name(), 'body(div)?$', 'i')] | troubleSolution" mode="_:sections">
    <xsl:apply-templates select="*" mode="#current"/>
  </xsl:template>

  <xsl:function name="_:navigation-title" as="node()*">
    <xsl:param name="topic" as="element()?"/>
    <xsl:variable name="short" select="_:keyed(($topic/(titlealts | prolog)
      /(navtitle | titlealt[tokenize(@title-role) = 'navigation']))[1], $file)"/>
    <xsl:sequence select="if ($short) then $short else _:keyed(_:title-element($topic), $file)"/>
  </xsl:function>

  <!-- A title in the file $from as text, with a cw:key wherever the map is to supply some. -->
  <xsl:function name="_:keyed" as="node()*">
    <xsl:param name="title" as="node()?"/>
    <xsl:param name="from" as="xs:string"/>
    <xsl:variable name="text">
      <xsl:apply-templates select="$title" mode="_:text">
        <xsl:with-param name="from" select="$from" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$text/cw:key and not(normalize-space($text))">
        <xsl:for-each select="$text/cw:key">
          <xsl:value-of select="' '[current()/preceding-sibling::*]"/>
          <cw:key name="{@name}">{@name}</cw:key>
        </xsl:for-each>
      </xsl:when>
      <xsl:when test="$text/cw:key">
        <xsl:sequence select="$text/node()"/>
      </xsl:when>
      <xsl:when test="normalize-space($text)">
        <xsl:value-of select="normalize-space($text)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="*[@keyref or @conkeyref][not(normalize-space())]" mode="_:text">
    <cw:key name="{normalize-space((@conkeyref, @keyref)[1])}"/>
  </xsl:template>

  <xsl:template match="*[@conref][not(_:is-absolute(@conref))]" mode="_:text" priority="1">
    <xsl:param name="from" select="$file" tunnel="yes"/>
    <xsl:param name="pulled" as="element()*" tunnel="yes"/>
    <xsl:variable name="path" select="_:resolve($from, @conref)"/>
    <xsl:variable name="source" select="_:addressed(
      if ($path eq $from) then root() else _:inbox-uri($path)[doc-available(.)] ! doc(.), substring-after(@conref, '#'))"/>
    <xsl:apply-templates select="if ($source except $pulled) then $source else node()" mode="#current">
      <xsl:with-param name="from" select="if ($source) then $path else $from" tunnel="yes"/>
      <xsl:with-param name="pulled" select="$pulled, $source" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>
</xsl:stylesheet>
