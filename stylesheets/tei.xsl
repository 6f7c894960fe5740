<?xml version="1.0" encoding="UTF-8"?>
<!-- TEI P5 and P4. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/divisions.xsl"/>
  <xsl:import href="common/tei-text.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="tei">
    <cw:recognize namespace="http://www.tei-c.org/ns/1.0" priority="90"/>
    <cw:recognize root="TEI TEI.2 teiCorpus teiCorpus.2 teiHeader div0 div1 div2 div3" priority="90"/>
    <cw:recognize doctype="tei teilite teixlite" priority="50"/>
    <cw:recognize root="div" child="head lg sp opener" priority="30"/>
    <cw:recognize root="div" attribute="type n"/>
    <cw:lists root="TEI TEI.2 teiCorpus teiCorpus.2"
      in="TEI TEI.2 teiCorpus teiCorpus.2 text group front body back div div0 div1 div2 div3"
      divisions="TEI TEI.2 teiCorpus front back div div0 div1 div2 div3 div4"/>
    <cw:lists root="TEI TEI.2 teiCorpus teiCorpus.2" in="TEI TEI.2 teiCorpus teiCorpus.2 text group" parent="group"
      divisions="text"/>
    <cw:lists root="div div0 div1" attribute="type" is="part book volume" in="div div0 div1"
      divisions="TEI TEI.2 div div1 div2"/>
    <cw:skip unless-root="TEI TEI.2 teiCorpus teiCorpus.2" except-in="head teiHeader titlePage"
      elements="p ab lg sp list table egXML specGrp entry listBibl"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="*">
      <xsl:choose>
        <xsl:when test="_:is-master(.)">
          <xsl:call-template name="_:master-of-divisions"/>
        </xsl:when>
        <xsl:when test="_:is-div(.) or local-name() = ('TEI', 'TEI.2', 'text', 'front', 'body', 'back', 'entry')">
          <xsl:call-template name="_:chapter">
            <xsl:with-param name="language" select="_:language(.)"/>
            <xsl:with-param name="directives" select="_:includes(.)[not(_:is-div(current()))]/@cw:file ! _:missing-file(.)"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:otherwise>
          <cw:copy/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- A missing file counts as a division only where a text has nothing else but divisions. -->
  <xsl:function name="_:is-master" as="xs:boolean">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="starts-with(local-name($root), 'teiCorpus') or not(_:is-div($root)) and exists(_:includes($root)[@cw:root
      or (parent::*:body | parent::*:group | parent::*[_:is-div(.)][@type = ('part', 'book', 'volume')])
        [not(*:p | *:ab | *:lg | *:sp)]])"/>
  </xsl:function>

  <xsl:function name="_:includes" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container/*[self::xi:include or _:is-div(.) or local-name() = $_:texts]
      ! (if (self::xi:include) then .[@cw:file] else _:includes(.))"/>
  </xsl:function>

  <xsl:variable name="_:texts" select="'TEI', 'TEI.2', 'teiCorpus', 'text', 'group', 'front', 'body', 'back'"/>

  <!-- The element, and those within it that only arrange its divisions. -->
  <xsl:function name="_:wrappers" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container
      | $container/(*:text[not(parent::*:group)] | *:group | *:front | *:body | *:back)/_:wrappers(.)"/>
  </xsl:function>

  <xsl:function name="_:members" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:if test="starts-with(local-name($container), 'teiCorpus') or _:includes($container)">
      <xsl:variable name="wrappers" select="_:wrappers($container)"/>
      <xsl:sequence select="($wrappers/* except $wrappers)
        [self::xi:include or ((_:is-div(.) or local-name() = $_:texts) and _:is-filled(.))]"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="_:own-content" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:variable name="wrappers" select="_:wrappers($container)"/>
    <xsl:sequence select="($wrappers/* except $wrappers)
      [not(local-name() = ('teiHeader', 'titlePage', 'head', 'facsimile', 'standOff', 'divGen', 'index', 'fw'))]"/>
  </xsl:function>

  <xsl:function name="_:language" as="xs:string?">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="(($root/*:text/*:body, $root/*:text, $root) ! (@xml:lang, @lang),
      $root/*:teiHeader/*:profileDesc/*:langUsage/*:language/@ident)[1]"/>
  </xsl:function>

  <xsl:template match="*[_:is-master(.)]" mode="cw:book-title">
    <xsl:variable name="parts" select="(*:text/*:front/*:titlePage)[1]/(. | *:docTitle)/*:titlePart"/>
    <xsl:variable name="printed"
      select="normalize-space(string-join($parts[not(@type = ('sub', 'alt', 'desc', 'short'))] ! _:plain(.), ' '))"/>
    <xsl:sequence
      select="if ($printed) then $printed else _:plain((_:header-titles(.)[@type = ('main', 'full')], _:titles(.)))"/>
  </xsl:template>

  <!-- A piece names what it belongs to in a title of a higher level, or before the colon of its complete title. -->
  <xsl:template match="*" mode="cw:book-title">
    <xsl:variable name="titles" select="_:header-titles(.)"/>
    <xsl:variable name="stated" select="_:plain(($titles[@level = 'm'][$titles/@level = 'a'],
      $titles[@level = ('j', 's') or @type = ('series', 'collection')], *:teiHeader/*:fileDesc/*:seriesStmt/*:title))"/>
    <xsl:sequence select="if ($stated) then $stated
      else substring-before(_:plain($titles[@type = ('complete', 'full')]), ': ' || _:title-of(.))"/>
  </xsl:template>

  <xsl:template match="*[_:is-master(.)]" mode="_:book-metadata">
    <xsl:variable name="publication" select="*:teiHeader/*:fileDesc/*:publicationStmt"/>
    <xsl:sequence select="_:fields('author', _:authors(.)), _:fields('publisher', _:plain($publication/*:publisher)),
      _:fields('isbn', _:plain($publication/*:idno[lower-case(@type) = 'isbn']))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-metadata">
    <xsl:sequence select="_:fields('author', _:authors(.))"/>
  </xsl:template>

  <xsl:template match="*" mode="_:sequence">
    <xsl:sequence select="string((@n, *:text/@n, *:text/*:body[count(*[_:is-div(.)]) eq 1]/*[_:is-div(.)]/@n)[1])"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title" select="_:rich(_:titles(.))"/>
    <xsl:choose>
      <xsl:when test="$title">
        <xsl:sequence select="_:as-one($title)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:next-match/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="_:part-title">
    <xsl:param name="part"/>
    <xsl:variable name="own" select="_:rich(_:titles($part))"/>
    <xsl:sequence select="if ($own) then $own else _:title-of($part)"/>
  </xsl:function>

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
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:rich(_:titles(.))"/>
      <xsl:with-param name="attributes" select="_:numbering(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:text | *:group | *:front | *:body | *:back" mode="_:sections" priority="-0.3">
    <xsl:apply-templates select="*" mode="_:sections"/>
  </xsl:template>
</xsl:stylesheet>
