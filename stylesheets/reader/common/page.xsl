<?xml version="1.0" encoding="UTF-8"?>
<!--
  What the reader stylesheets share. A format turns its chapter into a draft, which is XHTML with anything anywhere,
  and tidy.xsl makes valid XHTML of that. A draft may also hold:
    _:heading   the title of its section, whose depth gives the level
    _:any       an unknown element, to become a span or a div
    _:note      a footnote, to be moved to the end; it leaves a reference behind unless it is "apart"
    _:noteref   a further reference "to" a note
    an empty a  which gets the title or label of its target

  The classes of a page:
    header      subtitle, authors, affiliations, meta (each a p or div in the header of the article)
    blocks      section.abstract, p.keywords, p.title (of a block that is no section), p.bridgehead, div.caption,
                aside.note (with tip, important, caution or warning), aside.sidebar, blockquote.epigraph,
                p.attribution, figure.example, figure.table, div.table (holds each table, to scroll), div.table-notes,
                div.formula, div.statement, div.signature, div.titlepage, div.entry (of a dictionary), pre.lines,
                pre.language-NAME (a listing, which is highlighted)
    verse       div.verse, div.stanza, span.line (a block; with indent), div.speech, span.speaker, .stage
    lists       ul.plain (no markers), ul.labelled (each li starts with a span.label), ul.references, dl.glossary
    notes       a.noteref, section.footnotes, div.footnote (starts with a .label)
    inline      span.label, span.smallcaps, span.overline, span.ui, span.variant, span.remark, span.page (a page break
                of the source), span.identifier, span.block (a block where only inline markup may stand), code.tex,
                img.inline, a.xref (a reference whose target is on another page, so that its text is only a guess),
                span.gap (where a reference leads nowhere)
    cells       left, center, right

  Attributes that tell the host about references, and do not reach the page:
    data-href        on a span: a further target, which is checked and gets no link
    data-elsewhere   on an a: the target may be in another publication, so its absence is no problem
    data-unresolved  what the stylesheet itself could not find: a "key", "file" or "element", named by data-target
    data-written     the reference as it stands in the source, where the page has it otherwise
    data-in          the inbox path of that source, percent-encoded, where it is not the drop
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="../../common/text.xsl"/>
  <xsl:import href="tidy.xsl"/>
  <xsl:include href="mathml.xsl"/>

  <xsl:param name="file" as="xs:string" required="yes"/>
  <!-- The chapter's place in the book being read: the inbox path of its master, its key scope, its label, and the
    documents directly below it, as a JSON array of {href, title}. -->
  <xsl:param name="master" as="xs:string" select="''"/>
  <xsl:param name="scope" as="xs:string" select="''"/>
  <xsl:param name="label" as="xs:string" select="''"/>
  <xsl:param name="children" as="xs:string" select="'[]'"/>

  <xsl:output method="xml" encoding="UTF-8" omit-xml-declaration="yes"/>

  <!-- A format's simple mappings, from local name to "tag" or "tag.class". A "-" shows only the content. -->
  <xsl:variable name="_:tags" as="map(xs:string, xs:string)" select="map {}"/>

  <!-- Reads a table of the form {'em': 'italic emph'} into one for _:tags. -->
  <xsl:function name="_:by-name" as="map(xs:string, xs:string)">
    <xsl:param name="names" as="map(xs:string, xs:string)"/>
    <xsl:map>
      <xsl:for-each select="Q{http://www.w3.org/2005/xpath-functions/map}keys($names)">
        <xsl:variable name="tag" select="."/>
        <xsl:for-each select="tokenize($names($tag))">
          <xsl:map-entry key="." select="$tag"/>
        </xsl:for-each>
      </xsl:for-each>
    </xsl:map>
  </xsl:function>

  <xsl:template match="/">
    <xsl:variable name="draft">
      <article>
        <xsl:for-each select="*">
          <xsl:variable name="language"
            select="(((*:text/*:body, *:text, *:body, .) ! (@xml:lang, @lang)), self::book-part-wrapper/*/@xml:lang)[1]"/>
          <xsl:variable name="direction" select="((*:body, .) ! @dir, $language ! _:direction(.))[1]"/>
          <xsl:sequence select="_:attribute('id', (@xml:id, @id)[1]), _:attribute('lang', $language),
            _:attribute('dir', $direction)"/>
          <xsl:apply-templates select="." mode="_:page"/>
        </xsl:for-each>
      </article>
    </xsl:variable>
    <xsl:apply-templates select="$draft" mode="_:tidy"/>
  </xsl:template>

  <!-- Where a filter took out earlier siblings, an element has the number that it had among them in cw:position. -->
  <xsl:function name="_:position-id" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="steps" select="$element/ancestor-or-self::*[parent::*]"/>
    <xsl:variable name="numbers" select="tokenize(replace(path($element), 'Q\{[^}]*\}[^\[/]*|[\[\]]', ''), '/')"/>
    <xsl:sequence select="'cw' || string-join(for $n in 1 to count($steps) return '-' || local-name($steps[$n])
      || ($steps[$n]/@cw:position, $numbers[$n + 2])[1][. ne '1'] ! ('.' || .))"/>
  </xsl:function>

  <!-- The h1: the element that holds the title, else the text to stand for it, else the file name. -->
  <xsl:template name="_:title">
    <xsl:param name="element" as="element()?"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="label" as="element()?"/>
    <h1>
      <xsl:sequence select="$element ! _:common(.)"/>
      <xsl:apply-templates select="$label"/>
      <xsl:choose>
        <xsl:when test="$element/(*, text()[normalize-space()])">
          <xsl:apply-templates select="$element/node()"/>
        </xsl:when>
        <xsl:when test="not($label)">{($text[.], _:stem($file))[1]}</xsl:when>
      </xsl:choose>
    </h1>
  </xsl:template>

  <!-- The element in context as a section, under the id that its entry names. -->
  <xsl:template name="_:section">
    <xsl:param name="title" as="element()?"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="label" as="element()?"/>
    <xsl:param name="class" as="xs:string?"/>
    <xsl:param name="content" as="node()*" select="node() except ($title | $label)"/>
    <section>
      <xsl:sequence select="_:common(.), _:attribute('class', $class), _:attribute('id', $title ! _:id(current()))"/>
      <xsl:if test="$title or $text or $label">
        <_:heading>
          <xsl:sequence select="$title ! _:common(.)"/>
          <xsl:apply-templates select="$label, $title/node()"/>
          <xsl:value-of select="$text[not($title or $label)]"/>
        </_:heading>
      </xsl:if>
      <xsl:apply-templates select="$content"/>
    </section>
  </xsl:template>

  <!-- The class by which a listing is highlighted, where its source names a language. -->
  <xsl:function name="_:language-class" as="xs:string?">
    <xsl:param name="listing" as="element()"/>
    <xsl:variable name="names" select="($listing, $listing/*:code) ! (@language, @data-code-language,
      (@outputclass, @class) ! tokenize(.)[starts-with(., 'language-')] ! substring-after(., '-'))"/>
    <xsl:sequence select="($names ! normalize-space()[.])[1] ! ('language-' || translate(lower-case(.), ' ', '-'))"/>
  </xsl:function>

  <!-- The element in context as "tag" or "tag.class.class". -->
  <xsl:template name="_:as">
    <xsl:param name="tag" as="xs:string"/>
    <xsl:param name="attributes" as="attribute()*"/>
    <xsl:param name="content" as="node()*" select="node()"/>
    <xsl:element name="{substring-before($tag || '.', '.')}">
      <xsl:sequence select="_:common(.), _:attribute('class',
        if ($tag eq 'pre') then _:language-class(.) else translate(substring-after($tag, '.'), '.', ' ')), $attributes"/>
      <xsl:apply-templates select="$content"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="*" name="_:by-table">
    <xsl:param name="name" as="xs:string" select="local-name()"/>
    <xsl:variable name="tag" select="$_:tags($name)"/>
    <xsl:choose>
      <xsl:when test="$tag eq '-'">
        <xsl:sequence select="_:anchor(.)"/>
        <xsl:apply-templates/>
      </xsl:when>
      <xsl:when test="$tag eq 'hidden'">
        <xsl:sequence select="descendant-or-self::* ! _:anchor(.)"/>
      </xsl:when>
      <xsl:when test="$tag">
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="$tag"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <_:any>
          <xsl:sequence select="_:common(.), _:attribute('inline', 'yes'[current()/../text()[normalize-space()]])"/>
          <xsl:apply-templates/>
        </_:any>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- An include that was not expanded has nothing to show but its fallback. -->
  <xsl:template match="Q{http://www.w3.org/2001/XInclude}*" priority="9">
    <xsl:apply-templates select="self::*:fallback/node() | *"/>
  </xsl:template>

  <!-- A drawing cannot be shown inline, but its text can. -->
  <xsl:template match="Q{http://www.w3.org/2000/svg}svg" priority="9">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:for-each select=".//*:image">
      <xsl:sequence select="_:image(., @*:href[1], ancestor::*:svg[1]/*:title[1], false())"/>
    </xsl:for-each>
    <xsl:value-of select=".//(*:title | *:desc | *:text)"/>
  </xsl:template>

  <xsl:function name="_:common" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:if test="$element/@*">
      <xsl:sequence select="_:attribute('id', ($element/@xml:id, $element/@id)[1] ! _:id($element)),
        _:attribute('lang', ($element/@xml:lang, $element/@lang)[1]), $element/@dir"/>
    </xsl:if>
  </xsl:function>

  <!-- Nothing for an empty value. -->
  <xsl:function name="_:attribute" as="attribute()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:string?"/>
    <xsl:if test="normalize-space($value)">
      <xsl:attribute name="{$name}" select="normalize-space($value)"/>
    </xsl:if>
  </xsl:function>

  <!-- Keeps the id of an element that has no counterpart on the page. -->
  <xsl:function name="_:anchor" as="element()?">
    <xsl:param name="element" as="element()?"/>
    <xsl:if test="$element/(@xml:id | @id)">
      <span id="{_:id($element)}"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="_:image" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="source" as="xs:string?"/>
    <xsl:param name="description" as="xs:string?"/>
    <xsl:param name="is-inline" as="xs:boolean"/>
    <img src="{_:trim($source)}" alt="{normalize-space($description)}">
      <xsl:sequence select="_:common($element), _:attribute('class', 'inline'[$is-inline])"/>
    </img>
  </xsl:function>

  <!-- A block of the header, where there is anything to say. -->
  <xsl:function name="_:line" as="element()?">
    <xsl:param name="class" as="xs:string"/>
    <xsl:param name="texts" as="xs:string*"/>
    <xsl:if test="exists($texts[.])">
      <p class="{$class}">{string-join($texts[.], ', ')}</p>
    </xsl:if>
  </xsl:function>

  <xsl:template name="_:joined">
    <xsl:param name="items" as="node()*" select="*"/>
    <xsl:param name="by" as="xs:string" select="', '"/>
    <xsl:for-each select="$items">
      <xsl:value-of select="$by[current() >> $items[1] or current() &lt;&lt; $items[1]]"/>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="_:admonition">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="is-titled" as="xs:boolean" select="false()"/>
    <xsl:variable name="class" select="if ($kind = ('danger', 'attention')) then 'warning'
      else $kind[. = ('tip', 'important', 'caution', 'warning')]"/>
    <aside class="{('note', $class)}">
      <xsl:sequence select="_:common(.), _:line('title', _:words($kind)[not($is-titled)])"/>
      <xsl:apply-templates/>
    </aside>
  </xsl:template>

  <xsl:function name="_:direction" as="xs:string">
    <xsl:param name="language" as="xs:string"/>
    <xsl:sequence select="if (matches($language, '-(arab|hebr|thaa|syrc|nkoo|adlm)(-|$)', 'i')
      or (matches($language, '^(ar|arc|ckb|dv|fa|he|iw|ks|ps|sd|syr|ug|ur|yi)(-|$)', 'i')
        and not(matches($language, '-(latn|cyrl|deva)(-|$)', 'i')))) then 'rtl' else 'ltr'"/>
  </xsl:function>
</xsl:stylesheet>
