<?xml version="1.0" encoding="UTF-8"?>
<!-- A TEI P5 or P4 text or division. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/page.xsl"/>
  <xsl:import href="../common/tei-text.xsl"/>
  <xsl:include href="common/tei-readings.xsl"/>
  <xsl:include href="common/tei-entries.xsl"/>

  <xsl:variable name="_:tags" select="_:by-name(map {
    'p': 'p ab u salute docAuthor docImprint docEdition docDate', 'p.title': 'head titlePart', 'p.authors': 'byline',
    'div': 'opener argument floatingText castGroup spGrp set specGrp post', 'div.titlepage': 'titlePage',
    'div.signature': 'closer signed dateline trailer',
    'blockquote.epigraph': 'epigraph', 'div.speech': 'sp', 'span.speaker': 'speaker', 'ul.plain': 'castList specList',
    'li': 'item castItem', 'tr': 'row', 'em': 'emph', 'i': 'foreign mentioned distinct pos gram usg gen', 'dfn': 'term',
    'b': 'orth role', 'abbr': 'abbr', 'del': 'del', 'ins': 'add', 'code': 'code ident val', 'pre': 'eg', 'ruby': 'ruby',
    'rt': 'rt', 'span.label': 'label', 'span.page': 'fw', 'span.variant': 'rdg',
    'span': 'seg s w c pc name persName placeName orgName rs date num anchor milestone cb gloss unclear lem rb formula form
      gramGrp def pron etym roleDesc actor sic corr orig reg expan ex am subst damage mod restore retrace
      metamark handShift g m cl phr time measure unit forename surname addName genName nameLink roleName geogName
      settlement region country district lang lbl',
    '-': 'text front body back group', 'hidden': 'teiHeader index facsimile standOff divGen interpGrp linkGrp timeline'})"/>

  <!-- Where the text's own division has the same title, its head is the page's heading, so that its notes stay. -->
  <xsl:template match="*" mode="_:page">
    <xsl:variable name="text" select="_:title-of(.)"/>
    <xsl:variable name="repeated"
      select="((. | *:body | *:text/*:body)/*[_:is-div(.)])[1][not(../*:head)][_:title-of(.) eq $text]"/>
    <xsl:variable name="own" select="_:title-elements(.)"/>
    <xsl:variable name="title" select="if ($repeated/*:head) then _:title-elements($repeated) else $own"/>
    <header>
      <h1>
        <xsl:call-template name="_:heading-content">
          <xsl:with-param name="elements" select="$title[not(_:is-entry(current()))]"/>
          <xsl:with-param name="text" select="($text[.], _:stem($file))[1]"/>
        </xsl:call-template>
      </h1>
      <xsl:sequence select="_:line('subtitle', _:header-titles(.)[@type = ('sub', 'subtitle')] ! _:plain(.)),
        _:line('authors', _:authors(.))"/>
    </header>
    <xsl:choose>
      <xsl:when test="_:is-entry(.)">
        <xsl:apply-templates select="."/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates>
          <xsl:with-param name="_:shown" select="$title" tunnel="yes"/>
          <xsl:with-param name="_:repeated" select="$repeated" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="_:heading-content">
    <xsl:param name="elements" as="element()*"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="$elements[1] ! _:common(.)"/>
    <xsl:for-each select="$elements">
      <xsl:sequence select="_:anchor(.[not(. is $elements[1])])"/>
      <xsl:apply-templates>
        <xsl:with-param name="_:in-heading" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
      <xsl:value-of select="if (position() lt last()) then _:after-head(.) else ()"/>
    </xsl:for-each>
    <xsl:value-of select="$text[empty($elements)]"/>
  </xsl:template>

  <xsl:template match="*:head | *:titlePart">
    <xsl:param name="_:shown" as="element()*" tunnel="yes"/>
    <xsl:if test="not(. intersect $_:shown)">
      <xsl:call-template name="_:as">
        <xsl:with-param name="tag" select="if (_:is-div(..)) then 'p.subtitle' else 'p.title'"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*[_:is-div(.)] | *:group/*:text | *:TEI | *:TEI.2">
    <xsl:param name="_:repeated" as="element()*" tunnel="yes"/>
    <xsl:variable name="title" select="_:title-elements(.)"/>
    <xsl:variable name="text" select="if ($title) then '' else _:numbered-title(.)"/>
    <section>
      <xsl:sequence select="_:common(.), _:attribute('id', .[$title or $text] ! _:id(.))"/>
      <xsl:if test="($title or $text) and not(. intersect $_:repeated)">
        <_:heading>
          <xsl:call-template name="_:heading-content">
            <xsl:with-param name="elements" select="$title"/>
            <xsl:with-param name="text" select="$text"/>
          </xsl:call-template>
        </_:heading>
      </xsl:if>
      <xsl:apply-templates>
        <xsl:with-param name="_:shown" select="$title" tunnel="yes"/>
      </xsl:apply-templates>
    </section>
  </xsl:template>

  <xsl:template match="*:hi">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="_:highlight-tag(.)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:title">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (@level = ('a', 'u')) then 'span' else 'cite'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:q | *:quote | *:said | *:soCalled">
    <xsl:variable name="is-block" select="not(self::*:soCalled) and (matches(@rend, 'block|display') or *:p or *:lg or *:l
      or parent::*[_:is-div(.) or self::*:body or self::*:epigraph])"/>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="
        if (ancestor::*:epigraph or parent::*:cit[not(../text()[normalize-space()] or ancestor::*:entry)]) then 'div'
        else if ($is-block) then 'blockquote'
        else if (matches(., '^\s*[“‘&quot;«„]')) then 'span' else 'q'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:cit[not(../text()[normalize-space()] or ancestor::*:entry or parent::*:epigraph)]">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'blockquote'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:lg">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (parent::*:lg) then 'div.stanza' else 'div.verse'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:l">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (contains(@rend, 'indent') or @part = ('M', 'F')) then 'span.line.indent' else 'span.line'"/>
    </xsl:call-template>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="*:stage">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (../text()[normalize-space()]) then 'span.stage' else 'p.stage'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:lb">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:if test="not(@break = 'no')">
      <br/>
      <xsl:text>&#10;</xsl:text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:pb">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:if test="@n and not(@break = 'no' or parent::*:list or parent::*:table)">
      <span class="page">{@n}</span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:list">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (*:label) then 'dl'
        else if (matches(@type || ' ' || @rend, '(^| )(ordered|numbered)')) then 'ol'
        else if (matches(@type || ' ' || @rend, 'simple')) then 'ul.plain' else 'ul'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:list[*:label]/*[self::*:label | self::*:item | self::*:headLabel | self::*:headItem]">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (self::*:label | self::*:headLabel) then 'dt' else 'dd'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:listBibl">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'ul.references'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:bibl | *:biblStruct | *:biblFull">
    <xsl:element name="{if (parent::*:listBibl) then 'li' else if (../text()[normalize-space()]) then 'span' else 'p'}">
      <xsl:sequence select="_:common(.), _:attribute('label', @n),
        _:attribute('class', 'attribution'[current()/(parent::*:cit | parent::*:epigraph)])"/>
      <xsl:choose>
        <xsl:when test="text()[normalize-space()]">
          <xsl:apply-templates/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:variable name="groups" select=". | .//(*:analytic | *:monogr | *:series | *:imprint)"/>
          <xsl:for-each select="$groups/* except $groups">
            <span><xsl:apply-templates select="."/></span>
            <xsl:value-of select="if (position() eq last()) then '.'[not(matches(current(), '[.?!]\s*$'))] else ', '"/>
          </xsl:for-each>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*[*:surname][not(text()[normalize-space()])]">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="' '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:table">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'table'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:table/*:head | *:figure/*:head">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (parent::*:table) then 'caption' else 'figcaption'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:cell">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if ((@role, ../@role) = ('label', 'head', 'header')) then 'th' else 'td'"/>
      <xsl:with-param name="attributes" select="_:attribute('colspan', @cols), _:attribute('rowspan', @rows)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:figure">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'figure'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:figDesc">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'div.caption'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*:graphic">
    <xsl:sequence select="_:image(., @url, _:plain((*:desc, parent::*:figure/(*:figDesc | *:head))), not(parent::*:figure))"/>
  </xsl:template>

  <xsl:template match="*:note">
    <xsl:choose>
      <xsl:when test="@place = ('inline', 'display') or ancestor::*[self::*:bibl | self::*:biblStruct]">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="if (../text()[normalize-space()] or ancestor::*:biblStruct) then 'span' else 'div'"/>
        </xsl:call-template>
      </xsl:when>
      <!-- A note among paragraphs is read where it stands, as in a division of endnotes. -->
      <xsl:when test="parent::*[_:is-div(.) or local-name() = ('body', 'back', 'front', 'noteGrp')]">
        <div class="footnote">
          <xsl:sequence select="_:common(.)"/>
          <span class="label">{@n}</span>
          <xsl:text> </xsl:text>
          <div><xsl:apply-templates/></div>
        </div>
      </xsl:when>
      <xsl:otherwise>
        <_:note id="{_:id(.)}"><xsl:sequence select="_:attribute('label', @n)"/><xsl:apply-templates/></_:note>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:supplied">[<xsl:apply-templates/>]</xsl:template>

  <xsl:template match="*:surplus | *:secl">
    <span><xsl:sequence select="_:common(.)"/>{{<xsl:apply-templates/>}}</span>
  </xsl:template>

  <!-- An edition is cited by the numbers of its paragraphs, and of the segments in them. -->
  <xsl:template match="*:p[@n][_:is-cited(.)] | *:ab[@n][_:is-cited(.)] | *:p[@n]/*:seg[@n][_:is-cited(.)]">
    <xsl:element name="{if (self::*:seg) then 'span' else 'p'}">
      <xsl:sequence select="_:common(.)"/>
      <xsl:if test="not(self::*:seg) or preceding-sibling::*:seg">
        <span class="{if (self::*:seg) then 'variant' else 'label'}">{if (self::*:seg) then '(' || @n || ')' else @n}</span>
        <xsl:text> </xsl:text>
      </xsl:if>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>

  <!-- Its n is a number, which its text does not start with. -->
  <xsl:function name="_:is-cited" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="matches($element/@n, '^\d+[a-z]?(\.\d+)*$') and not(matches($element, '^\W*\d'))"/>
  </xsl:function>

  <xsl:template match="*:gap">[{(normalize-space()[.], '…')[1]}]</xsl:template>

  <!-- P4 names a target by its bare id. -->
  <xsl:template match="*:ref | *:ptr | *:xref | *:xptr">
    <xsl:variable name="targets" select="tokenize((@target, @url)[1])
      ! (if (namespace-uri(current()) or not(current()/@target)) then . else '#' || replace(., '^#', ''))"/>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'a'"/>
      <xsl:with-param name="attributes" select="_:attribute('href', $targets[1])"/>
    </xsl:call-template>
    <xsl:for-each select="tail($targets)[not(normalize-space(current()))]">, <a href="{.}"/></xsl:for-each>
    <xsl:for-each select="tail($targets)[normalize-space(current())]"><span data-href="{.}"/></xsl:for-each>
  </xsl:template>

  <xsl:template match="*:gi | *:tag">
    <code>&lt;{'/'[current()/@type = 'end']}<xsl:apply-templates/>></code>
  </xsl:template>

  <xsl:template match="*:att">
    <code>@<xsl:apply-templates/></code>
  </xsl:template>

  <xsl:template match="*:specDesc">
    <li><code>{@key}{tokenize(@atts) ! (' @' || .) => string-join()}</code></li>
  </xsl:template>

  <xsl:template match="*:egXML" priority="1">
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:apply-templates mode="_:markup"/>
    </xsl:variable>
    <xsl:variable name="lines" select="tokenize(replace(string-join($pieces), '^[ \t]*\n|\s+$', ''), '\n')"/>
    <!-- The first line may have begun right after the tag, and then says nothing of the margin. -->
    <xsl:variable name="margin"
      select="min($lines[normalize-space()][position() gt 1 or matches(., '^\s')] ! string-length(replace(., '\S.*', '')))"/>
    <pre class="language-xml">
      <xsl:sequence select="_:common(.)"/>
      <code>{string-join($lines ! replace(., '^\s{0,' || ($margin[. gt 0], 0)[1] || '}(.)', '$1'), '&#10;')}</code>
    </pre>
  </xsl:template>

  <xsl:template match="*" mode="_:markup" as="xs:string*">
    <xsl:sequence select="'&lt;' || name(), @* ! (' ' || name() || '=&quot;' || . || '&quot;'), if (node()) then '>' else '/>'"/>
    <xsl:apply-templates mode="#current"/>
    <xsl:sequence select="('&lt;/' || name() || '>')[current()/node()]"/>
  </xsl:template>

  <xsl:template match="text()" mode="_:markup" as="xs:string">
    <xsl:sequence select="string()"/>
  </xsl:template>

  <xsl:template match="comment()" mode="_:markup" as="xs:string">
    <xsl:sequence select="'&lt;!--' || . || '-->'"/>
  </xsl:template>
</xsl:stylesheet>
