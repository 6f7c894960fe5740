<?xml version="1.0" encoding="UTF-8"?>
<!-- DITA 1 and 2: topics, maps, bookmaps and their specializations. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/book.xsl"/>
  <xsl:import href="common/files.xsl"/>
  <xsl:import href="common/dita-text.xsl"/>
  <xsl:import href="common/dita-titles.xsl"/>
  <xsl:import href="common/dita-filter.xsl"/>
  <xsl:import href="common/dita-map.xsl"/>
  <xsl:include href="common/rich.xsl"/>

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
    <cw:hide elements="draft-comment required-cleanup" class="topic/draft-comment topic/required-cleanup"/>
  </cw:format>

  <xsl:variable name="_:cure" as="element()">
    <cw:conditions cure="name a DITAVAL file with the parameter ditaval, or with a ditavalref in the map"/>
  </xsl:variable>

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
            <xsl:with-param name="directives" as="element()*">
              <xsl:sequence select="$_:cure, _:reused(.)"/>
              <xsl:for-each select="head(.//@conaction[starts-with(., 'push')])">
                <cw:warning code="unsupported-construct" message="conaction=&quot;{.}&quot; is not applied, so the target is published without this content; put it in the target, or have the target pull it by conref"/>
              </xsl:for-each>
              <!-- For a topic that no map lists. One with nothing to filter does not depend on the DITAVAL file. -->
              <xsl:if test="$ditaval and descendant-or-self::*[@conref or _:condition-attributes(.)]">
                <xsl:sequence select="$_:given-filter[not(self::cw:error)]"/>
              </xsl:if>
            </xsl:with-param>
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
    <xsl:sequence select="_:filled(_:keyed((booktitle/mainbooktitle, title, topicmeta/navtitle, @title)[1], $file),
      $_:refs/ref[1])"/>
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
    <xsl:sequence select="if ($title) then _:as-one($title) else _:stem($file)"/>
  </xsl:template>

  <!-- One in the title comes before one in the prolog. Those of index terms are not the topic's. -->
  <xsl:template match="*" mode="_:filing-form">
    <xsl:variable name="topic" select="_:first-topic(.)"/>
    <xsl:sequence select="((_:title-element($topic)//*, $topic/prolog//*)
      [self::sort-as or self::data/@name = 'sort-as' or tokenize(@class) = 'ut-d/sort-as'][not(ancestor::indexterm)]
      ! (@value, .) ! normalize-space())[.][1]"/>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:title" tunnel="yes"/>
    <xsl:variable name="first" select="_:first-topic(.)"/>
    <xsl:sequence select="_:conditions(. | $first[not(following-sibling::*)])"/>
    <title><xsl:sequence select="_:title-content($_:title)"/></title>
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
        <xsl:sequence select="_:conditions(ancestor-or-self::*[. >> (current()/ancestor::*[_:is-topic(.)][1], /*)[1]])"/>
        <title><xsl:sequence select="$title"/></title>
        <xsl:apply-templates select="*[$is-topic]" mode="#current"/>
      </toc-entry>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*[matches(name(), 'body(div)?$', 'i')] | troubleSolution" mode="_:sections">
    <xsl:apply-templates select="*" mode="#current"/>
  </xsl:template>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="_:plain(_:title-element(_:first-topic($root)))"/>
  </xsl:function>

  <xsl:function name="_:navigation-title" as="node()*">
    <xsl:param name="topic" as="element()?"/>
    <!-- A topic may be a conref to another as a whole. -->
    <xsl:variable name="source" select="($topic[@conref] ! _:pulled(., $file), $topic)[1]"/>
    <xsl:variable name="from" select="if ($source is $topic) then $file else _:resolve($file, string($topic/@conref))"/>
    <xsl:variable name="short" select="_:keyed(($source/(titlealts | prolog)
      /(navtitle | titlealt[tokenize(@title-role) = 'navigation']))[1], $from)"/>
    <xsl:sequence select="if ($short) then $short else _:keyed(_:title-element($source), $from)"/>
  </xsl:function>

  <!-- The files that this one takes content from. -->
  <xsl:function name="_:reused" as="element()*">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="hrefs" select="$root//@conref[not(../@conaction)] ! substring-before(. || '#', '#')"/>
    <xsl:for-each select="distinct-values(distinct-values($hrefs)[not(_:is-absolute(.))] ! _:resolve($file, .))[. ne $file]">
      <cw:reuses file="{.}"/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
