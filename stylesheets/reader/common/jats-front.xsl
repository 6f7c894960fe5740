<?xml version="1.0" encoding="UTF-8"?>
<!-- What of the metadata of an article, a sub-article or a book part is for reading: title, byline and small print. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private" xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- The title block of the article or book part in context, and its abstracts. -->
  <xsl:template name="_:front">
    <xsl:param name="meta" as="element()?"/>
    <xsl:param name="source" as="xs:string*"/>
    <header>
      <xsl:sequence select="_:anchor($meta)"/>
      <xsl:call-template name="_:title">
        <xsl:with-param name="element" select="_:titles(.)[1]"/>
        <xsl:with-param name="label" select="(label, $meta/title-group/label)[1]"/>
        <xsl:with-param name="text" select="_:title-of(.)"/>
      </xsl:call-template>
      <xsl:apply-templates select="$meta" mode="_:below-title">
        <xsl:with-param name="source" select="$source"/>
      </xsl:apply-templates>
    </header>
    <xsl:apply-templates select="$meta/(abstract | trans-abstract), $meta/kwd-group, $meta/title-group/fn-group"/>
  </xsl:template>

  <!-- That of a sub-article or an inner part, whose title is a section's heading. -->
  <xsl:template match="article-meta | front-stub | book-part-meta">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:apply-templates select="." mode="_:below-title"/>
    <xsl:apply-templates select="abstract | trans-abstract, kwd-group, title-group/fn-group"/>
    <xsl:call-template name="_:small-print">
      <xsl:with-param name="meta" select="."/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="_:below-title">
    <xsl:param name="source" as="xs:string*"/>
    <xsl:apply-templates select="(title-group | book-title-group)/(subtitle | .//trans-title | .//trans-subtitle)"/>
    <xsl:apply-templates select="." mode="_:contributors"/>
    <xsl:apply-templates select="product | related-article" mode="_:cited"/>
    <xsl:sequence select="_:line('meta', ($source, _:pages(.)))"/>
    <xsl:for-each select="_:doi(.)[.]">
      <p class="meta"><xsl:sequence select="_:doi-link(.)"/></p>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="_:doi-link" as="element()">
    <xsl:param name="doi" as="xs:string"/>
    <a href="https://doi.org/{_:encode-path($doi)}">doi:{$doi}</a>
  </xsl:function>

  <xsl:template match="trans-title | trans-subtitle">
    <p class="subtitle">
      <xsl:sequence select="_:attribute('lang', parent::trans-title-group/@xml:lang), _:common(.)"/>
      <xsl:apply-templates/>
    </p>
  </xsl:template>

  <!-- What the article reviews or refers to. -->
  <xsl:template match="product | related-article" mode="_:cited">
    <xsl:variable name="doi" select="self::related-article ! _:related-doi(.)[.]"/>
    <xsl:variable name="place" select="string-join((@vol ! ('volume ' || .), @page ! ('page ' || .), @elocation-id), ', ')"/>
    <xsl:if test="normalize-space() or $doi or $place">
      <p class="meta">
        <xsl:sequence select="_:common(.)"/>
        <xsl:for-each select="@related-article-type">{_:words(replace(., '-forward$', ''))}: </xsl:for-each>
        <xsl:apply-templates select="." mode="_:fields"/>
        <xsl:value-of select="$place[not(normalize-space(current()))]"/>
        <xsl:for-each select="$doi[not(contains(current(), .))]">
          <xsl:text> </xsl:text>
          <xsl:sequence select="_:doi-link(.)"/>
        </xsl:for-each>
      </p>
    </xsl:if>
  </xsl:template>

  <!-- Content that may be bare fields, with no punctuation between them. -->
  <xsl:template match="*" mode="_:fields">
    <xsl:variable name="is-bare" select="not(text()[normalize-space()])"/>
    <xsl:for-each select="node()[not(self::text() and $is-bare)]">
      <xsl:value-of select="', '[$is-bare][current()[self::*]/preceding-sibling::*[1][not(self::label | self::sup)]]"/>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="product/name | product/person-group/name | related-article/name | related-article/person-group/name"
    priority="2">{normalize-space(string-join((given-names, surname, suffix), ' '))}</xsl:template>

  <xsl:template match="product/person-group | related-article/person-group" priority="2">
    <xsl:apply-templates select="." mode="_:fields"/>
  </xsl:template>

  <!-- Each group of people is followed by the affiliations that are its alone. -->
  <xsl:template match="*" mode="_:contributors">
    <xsl:variable name="authors" select="_:authors(.)"/>
    <xsl:variable name="others" select="contrib-group/contrib except $authors"/>
    <xsl:variable name="affiliations" select="(. | .//contrib-group | .//contrib)/(aff | aff-alternatives)"/>
    <xsl:variable name="theirs" select="$others ! _:affiliations-of(.) except $authors ! _:affiliations-of(.)"/>
    <xsl:where-populated>
      <p class="authors"><xsl:sequence select="_:byline($authors)"/></p>
    </xsl:where-populated>
    <xsl:sequence select="_:affiliation-list($affiliations except $theirs)"/>
    <xsl:for-each select="$authors/(collab | collab-wrap | collab-alternatives/collab)[contrib-group/contrib]">
      <p class="meta">{_:person(ancestor::contrib[1])}: <xsl:sequence select="_:byline(contrib-group/contrib)"/></p>
    </xsl:for-each>
    <xsl:for-each-group select="$others" group-by="_:role-of(.)">
      <p class="meta">{_:words(current-grouping-key())}: <xsl:sequence select="_:byline(current-group())"/></p>
      <xsl:variable name="earlier" select="$others[_:role-of(.) = $others[. &lt;&lt; current()] ! _:role-of(.)]"/>
      <xsl:sequence select="_:affiliation-list((current-group() ! _:affiliations-of(.) intersect $theirs intersect $affiliations)
        except $earlier ! _:affiliations-of(.))"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:function name="_:role-of" as="xs:string">
    <xsl:param name="contrib" as="element()"/>
    <xsl:sequence select="normalize-space(($contrib ! (role, @contrib-type, ../@content-type), 'with')[1])"/>
  </xsl:function>

  <xsl:key name="_:affiliation" match="aff | aff-alternatives" use="@id"/>

  <!-- Those that a contributor holds or points to. -->
  <xsl:function name="_:own-affiliations" as="element()*">
    <xsl:param name="contrib" as="element()"/>
    <xsl:sequence select="$contrib/(aff | aff-alternatives | key('_:affiliation', (@rid, xref/@rid) ! tokenize(.))
      /(if (parent::aff-alternatives) then .. else .))"/>
  </xsl:function>

  <!-- With none of its own, a contributor has those of its group. -->
  <xsl:function name="_:affiliations-of" as="element()*">
    <xsl:param name="contrib" as="element()"/>
    <xsl:variable name="own" select="_:own-affiliations($contrib)"/>
    <xsl:sequence select="if ($own) then $own else $contrib/../(aff | aff-alternatives)"/>
  </xsl:function>

  <xsl:function name="_:byline" as="node()*">
    <xsl:param name="people" as="element()*"/>
    <xsl:for-each select="$people">
      <xsl:if test="position() gt 1">, </xsl:if>
      <xsl:apply-templates select="."/>
      <xsl:for-each select="on-behalf-of | etal
        | following-sibling::*[self::contrib | self::on-behalf-of | self::etal][1][not(self::contrib)]">
        <xsl:text> {'et al.'[current()/self::etal[not(normalize-space())]]}</xsl:text>
        <xsl:apply-templates/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match="contrib-group">
    <p class="authors"><xsl:sequence select="_:byline(contrib)"/></p>
    <xsl:sequence select="_:affiliation-list((. | contrib)/(aff | aff-alternatives))"/>
  </xsl:template>

  <!-- A name, with the marks of its affiliations and notes. -->
  <xsl:template match="contrib">
    <xsl:variable name="name" select="_:person(.)"/>
    <xsl:variable name="pointers" select="(. | collab | string-name)/xref"/>
    <xsl:variable name="marked" select="$pointers[normalize-space()]"/>
    <xsl:variable name="marks" as="element()*">
      <xsl:for-each select="_:own-affiliations(.)[not(descendant-or-self::*/@id = $marked/@rid ! tokenize(.))]">
        <a href="#{_:id(.)}">{_:mark-of(.)}</a>
      </xsl:for-each>
      <xsl:for-each select="$marked">
        <a href="#{tokenize(@rid)[1]}">{normalize-space()}</a>
      </xsl:for-each>
      <xsl:for-each select="ancestor::*[author-notes][1]/author-notes/*[label][@id = ($pointers except $marked)/@rid]">
        <a href="#{@id}">{normalize-space(label[1])}</a>
      </xsl:for-each>
    </xsl:variable>
    <span>
      <xsl:sequence select="_:common(.)"/>
      <xsl:value-of select="(name[1][not(text()[normalize-space()])]/prefix ! _:plain(.), $name)[.]"/>
      <xsl:value-of select="p[not($name)] ! _:plain(.)"/>
      <xsl:for-each select="degrees ! _:plain(.)[.]">, {.}</xsl:for-each>
      <xsl:for-each select="distinct-values((name-alternatives | collab-alternatives)/* ! _:name(.))[. and . ne $name]"> ({.})</xsl:for-each>
      <xsl:where-populated>
        <sup>
          <xsl:for-each select="$marks">
            <xsl:if test="position() gt 1">,</xsl:if>
            <xsl:sequence select="."/>
          </xsl:for-each>
        </sup>
      </xsl:where-populated>
    </span>
  </xsl:template>

  <xsl:function name="_:label-of-affiliation" as="element()?">
    <xsl:param name="affiliation" as="element()"/>
    <xsl:sequence select="head($affiliation/(. | aff)/
      (label | sup[not(preceding-sibling::node()[normalize-space()])])[normalize-space()])"/>
  </xsl:function>

  <!-- Its label, else the text of a link to it, else its number: a letter where others have labels. -->
  <xsl:function name="_:mark-of" as="xs:string">
    <xsl:param name="affiliation" as="element()"/>
    <xsl:variable name="meta"
      select="$affiliation/(ancestor::*[ends-with(name(), '-meta') or self::front-stub][1], ..)[1]"/>
    <xsl:variable name="stated" select="_:label-of-affiliation($affiliation)"/>
    <xsl:choose>
      <xsl:when test="$stated">{normalize-space($stated)}</xsl:when>
      <xsl:otherwise>
        <xsl:variable name="all" select="$meta//(aff | aff-alternatives)[not(parent::aff-alternatives)]"/>
        <xsl:variable name="links" select="$meta//contrib/xref[@ref-type = 'aff'][normalize-space()]"/>
        <xsl:variable name="taken" select="$links, $all ! _:label-of-affiliation(.)"/>
        <xsl:variable name="number" select="count($all[. &lt;&lt; $affiliation][not(@id = $links/@rid)]
          [not(_:label-of-affiliation(.))]) + 1"/>
        <xsl:sequence select="($links[@rid = $affiliation/@id] ! normalize-space(),
          format-integer($number, if ($taken[normalize-space() = '1']) then 'a' else '1'))[1]"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="_:affiliation-list" as="element()?">
    <xsl:param name="affiliations" as="element()*"/>
    <xsl:where-populated>
      <div class="affiliations">
        <xsl:apply-templates select="$affiliations"/>
      </div>
    </xsl:where-populated>
  </xsl:function>

  <!-- One that somebody points to has a mark, even where the file leaves that to the typesetter. -->
  <xsl:template match="aff | aff-alternatives">
    <xsl:variable name="ids" select="(. | aff)/@id"/>
    <xsl:variable name="is-marked" select="not(_:label-of-affiliation(.)) and (parent::contrib
      or $ids and ancestor::*[position() le 2]/contrib-group//(contrib | xref)/@rid ! tokenize(.) = $ids)"/>
    <p>
      <xsl:sequence select="_:common(.), _:attribute('id', _:id(.)[current()[parent::contrib | aff]])"/>
      <xsl:if test="$is-marked"><span class="label">{_:mark-of(.)}</span><xsl:text> </xsl:text></xsl:if>
      <xsl:for-each select="self::aff | aff">
        <xsl:if test="position() gt 1"><br/></xsl:if>
        <xsl:sequence select="self::*[parent::aff-alternatives] ! _:anchor(.)"/>
        <xsl:apply-templates select="." mode="_:fields"/>
      </xsl:for-each>
    </p>
  </xsl:template>

  <!-- SciELO gives an affiliation as it is printed, and then again in fields for its indexes. -->
  <xsl:template match="aff[institution[@content-type = 'original'][normalize-space()]]" mode="_:fields">
    <xsl:variable name="printed" select="institution[@content-type = 'original']"/>
    <xsl:variable name="text" select="string-join($printed)"/>
    <xsl:apply-templates select="label | sup"/>
    <xsl:call-template name="_:joined">
      <xsl:with-param name="items" select="$printed, (email | ext-link | uri | phone | fax)[not(contains($text, normalize-space()))]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="addr-line[*][not(text()[normalize-space()])]">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:apply-templates select="." mode="_:fields"/>
  </xsl:template>

  <xsl:template match="institution-wrap">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="items" select="institution"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The small print, which a printed page puts at its foot. -->
  <xsl:template name="_:small-print">
    <xsl:param name="meta" as="element()?"/>
    <xsl:apply-templates select="$meta/supplementary-material"/>
    <xsl:where-populated>
      <div class="meta">
        <xsl:apply-templates select="$meta/contrib-group/contrib" mode="_:particulars">
          <xsl:with-param name="authors" select="_:authors($meta)"/>
        </xsl:apply-templates>
        <xsl:apply-templates select="$meta/(author-notes | funding-group/funding-statement | permissions
          | copyright-statement | license | notes | contrib-group/(. | contrib)/(bio | fn | author-comment))"/>
      </div>
    </xsl:where-populated>
  </xsl:template>

  <!-- What a contributor did, and where to write. The first role of one who is no author heads their line already. -->
  <xsl:template match="contrib" mode="_:particulars">
    <xsl:param name="authors" as="element()*"/>
    <xsl:variable name="items"
      select="((if (. intersect $authors) then role else tail(role)) | email | address)[normalize-space()]"/>
    <xsl:if test="$items">
      <p>
        <xsl:text>{_:person(.)}: </xsl:text>
        <xsl:for-each select="$items">
          <xsl:if test="position() gt 1">; </xsl:if>
          <xsl:apply-templates select="self::role/node() | self::email"/>
          <xsl:apply-templates select="self::address" mode="_:fields"/>
        </xsl:for-each>
      </p>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
