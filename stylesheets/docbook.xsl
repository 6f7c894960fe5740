<?xml version="1.0" encoding="UTF-8"?>
<!-- DocBook 4 and 5. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/divisions.xsl"/>
  <xsl:import href="common/docbook-text.xsl"/>
  <xsl:import href="common/docbook-profile.xsl"/>
  <xsl:import href="common/docbook-assembly.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="docbook" targets="docbook-targets">
    <cw:recognize namespace="http://docbook.org/ns/docbook" priority="90"/>
    <cw:recognize doctype="docbook docbookx sdocbook" priority="50"/>
    <cw:recognize root="reference" child="refentry partintro referenceinfo include #entity" priority="30"/>
    <cw:recognize root="set part" priority="30"
      child="setinfo book partinfo partintro chapter appendix article preface reference refentry include #entity"/>
    <cw:recognize root="book article" child="title titleabbrev info bookinfo articleinfo artheader part chapter preface
      appendix article dedication reference section sect1 para include #entity"/>
    <cw:recognize root="set book part toc lot" child="#none"/>
    <cw:recognize root="toc lot" child="tocentry tocfront tocpart tocchap tocdiv lotentry"/>
    <cw:recognize root="chapter appendix preface section sect1 sect2 sect3 simplesect refentry bibliography glossary
      index setindex colophon dedication acknowledgements bookinfo articleinfo chapterinfo setinfo legalnotice"/>
    <!-- With any-root there is no cw:root to look at, so a master is not run again when a division comes or goes. -->
    <cw:lists in="set book part reference" any-root="yes" divisions="set book part reference preface chapter appendix
      article topic refentry bibliography glossary index setindex colophon dedication acknowledgements toc lot section
      sect1 sect2 sect3 sect4 sect5 simplesect"/>
    <cw:skip unless-root="set book part reference" except-in="title refentrytitle refname refdescriptor question"
      unless-holding="id xml:id"
      fold-in="preface chapter appendix article topic glossary glossdiv bibliography bibliodiv refentry section sect1
        sect2 sect3 sect4 sect5 simplesect refsection refsect1 refsect2 refsect3"
      elements="para simpara formalpara programlisting screen literallayout itemizedlist orderedlist variablelist table
        informaltable figure informalfigure example informalexample indexterm glossentry biblioentry bibliomixed"/>
    <cw:hide elements="remark"/>
    <cw:images folders="images image img figures figure figs graphics pics pictures screenshots media assets resources
      common src main docbook docbkx en en-us png jpg jpeg gif svg"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:choose>
        <xsl:when test="self::*:set | self::*:book or _:members(.)">
          <xsl:call-template name="_:master-of-divisions">
            <xsl:with-param name="directives" as="element()*">
              <xsl:sequence select="_:profile(), _:targets(.)"/>
              <cw:entry><xsl:sequence select="_:conditions(.), _:part-attributes(.)"/></cw:entry>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="_:is-division(.)">
          <xsl:call-template name="_:chapter">
            <xsl:with-param name="directives" select="_:profile(), _:targets(.)"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="self::*:assembly">
          <xsl:call-template name="_:assembly"/>
        </xsl:when>
        <xsl:otherwise>
          <cw:copy/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- For a cross-reference in a title of another file. -->
  <xsl:function name="_:targets" as="element()*">
    <xsl:param name="root"/>
    <xsl:for-each select="$root/descendant-or-self::*[@xml:id or @id][not(self::*:indexterm | self::xi:include)]">
      <cw:target id="{(@xml:id, @id)[1]}">
        <xsl:sequence select="_:marked-up(_:name(.))"/>
      </cw:target>
    </xsl:for-each>
  </xsl:function>

  <!-- Each profile may have a title of its own. -->
  <xsl:function name="_:rich-title">
    <xsl:param name="element"/>
    <xsl:variable name="titles" select="_:titles($element)"/>
    <xsl:sequence select="if ($titles[2]/self::*:title/@*) then _:marked-up($titles) else _:rich($titles)"/>
  </xsl:function>

  <xsl:function name="_:marked-up">
    <xsl:param name="nodes"/>
    <xsl:variable name="pieces" as="item()*">
      <xsl:apply-templates select="$nodes" mode="_:text">
        <xsl:with-param name="_:rich" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:sequence select="_:title-content($pieces)"/>
  </xsl:function>

  <xsl:function name="_:part-title">
    <xsl:param name="part"/>
    <xsl:sequence select="_:rich-title($part)"/>
  </xsl:function>

  <xsl:function name="_:part-attributes" as="attribute()*">
    <xsl:param name="part"/>
    <xsl:sequence select="_:numbering($part)"/>
    <xsl:if test="$part/(@xml:id | @id)">
      <xsl:attribute name="cw:id" select="_:id($part)"/>
    </xsl:if>
  </xsl:function>

  <!-- How the entry of a division or a section is numbered. A stated label takes a number's place; an empty one has none. -->
  <xsl:function name="_:numbering" as="attribute()*">
    <xsl:param name="element"/>
    <xsl:variable name="name" select="local-name($element)"/>
    <xsl:variable name="format" select="map {'chapter': '1', 'appendix': 'A', 'part': 'I', 'reference': 'I'}($name)"/>
    <xsl:if test="$element/@label">
      <xsl:attribute name="cw:label" select="$element/@label"/>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$element/@label = ''"/>
      <xsl:when test="$format">
        <xsl:attribute name="cw:counter" select="$name"/>
        <xsl:attribute name="cw:format" select="$format"/>
      </xsl:when>
      <xsl:when test="starts-with($name, 'sect') and $element/parent::*">
        <xsl:attribute name="cw:counter" select="'.'"/>
      </xsl:when>
    </xsl:choose>
    <xsl:if test="$name = ('book', 'article')">
      <xsl:attribute name="cw:restart" select="'true'"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="_:language" as="xs:string?">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="($root/@xml:lang, $root/@lang)[1]"/>
  </xsl:function>

  <xsl:function name="_:is-division" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="local-name($element) = ('set', 'book', 'part', 'reference', 'preface', 'chapter', 'appendix',
      'article', 'topic', 'refentry', 'bibliography', 'glossary', 'index', 'setindex', 'colophon', 'dedication',
      'acknowledgements', 'toc', 'lot', 'section', 'sect1', 'sect2', 'sect3', 'sect4', 'sect5', 'simplesect')"/>
  </xsl:function>

  <!-- A reference that holds all its entries inline is one chapter. -->
  <xsl:function name="_:members" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container[self::*:set | self::*:book | self::*:part | self::*:reference[xi:include]]
      /*[self::xi:include or (_:is-division(.) and _:is-filled(.))]"/>
  </xsl:function>

  <xsl:function name="_:own-content" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container/(* except (_:info(.) | *:title | *:subtitle | *:titleabbrev | *:indexterm))"/>
  </xsl:function>

  <xsl:template match="*:assembly" mode="cw:book-title" priority="1">
    <xsl:sequence select="_:as-one(_:rich(_:module-titles(*:structure[last() eq 1])))"/>
  </xsl:template>

  <xsl:template match="*[self::*:set | self::*:book or _:members(.)]" mode="cw:book-title">
    <xsl:sequence select="_:as-one(_:rich-title(.))"/>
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

  <xsl:template match="*" mode="_:entry-content">
    <xsl:param name="_:around" select="()" tunnel="yes"/>
    <xsl:sequence select="_:conditions(($_:around, .)), _:numbering(.)"/>
    <xsl:next-match/>
  </xsl:template>

  <xsl:template match="*:set | *:book" mode="_:book-metadata">
    <xsl:variable name="info" select="_:info(.)"/>
    <xsl:sequence select="_:fields('author', _:authors(.) ! _:person(.)),
      _:fields('publisher', _:plain($info/(. | *:publisher)/*:publishername)),
      _:fields('isbn', _:plain($info/(*:isbn | *:biblioid[@class = 'isbn'])))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-metadata">
    <xsl:sequence select="_:fields('author', _:authors(.) ! _:person(.))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:filing-form">
    <xsl:sequence select="_:plain((@sortas, (. | _:info(.))/*:titleabbrev[@role = ('sort', 'sortas', 'sort-as')]))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:sequence">
    <xsl:sequence select="string(@label)"/>
  </xsl:template>

  <xsl:template match="*:section | *:sect1 | *:sect2 | *:sect3 | *:sect4 | *:sect5 | *:simplesect | *:refentry
    | *:refsection | *:refsect1 | *:refsect2 | *:refsect3 | *:appendix | *:bibliography | *:bibliodiv | *:glossary
    | *:glossdiv | *:index | *:indexdiv | *:acknowledgements | *:colophon | *:topic" mode="_:sections">
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:rich-title(.)"/>
      <xsl:with-param name="attributes" select="_:conditions(ancestor::*[not(_:has-title(.))] | .), _:numbering(.)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- It is asked for each section of an element, so the usual places are tried before all its children are. -->
  <xsl:function name="_:has-title">
    <xsl:param name="element"/>
    <xsl:sequence select="$element/*[1]/(self::*:title, self::*[ends-with(local-name(), 'info')]/*:title)/node()
      or _:titles($element)/node()"/>
  </xsl:function>

  <xsl:template match="*:partintro" mode="_:sections">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>
</xsl:stylesheet>
