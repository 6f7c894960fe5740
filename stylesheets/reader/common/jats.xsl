<?xml version="1.0" encoding="UTF-8"?>
<!-- The text of JATS and BITS, which share all below the level of the article and the book part. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml" xmlns:xlink="http://www.w3.org/1999/xlink"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="page.xsl"/>
  <xsl:import href="tables.xsl"/>
  <xsl:import href="../../common/jats-text.xsl"/>
  <xsl:include href="jats-front.xsl"/>
  <xsl:include href="jats-references.xsl"/>

  <xsl:variable name="_:tags" select="_:by-name(map {
    'p': 'p license-p copyright-statement funding-statement', 'p.title': 'title', 'p.subtitle': 'subtitle',
    'p.attribution': 'attrib', 'i': 'italic', 'b': 'bold', 'u': 'underline', 's': 'strike', 'sub': 'sub', 'sup': 'sup',
    'code': 'monospace', 'span.smallcaps': 'sc', 'span.overline': 'overline', 'br': 'break', 'hr': 'hr', 'ruby': 'ruby',
    'rt': 'rt', 'rp': 'rp', 'code.tex': 'tex-math', 'blockquote': 'disp-quote', 'aside.sidebar': 'boxed-text',
    'div.statement': 'statement question answer explanation', 'div.formula': 'disp-formula chem-struct-wrap',
    'div.verse': 'verse-group', 'div.stanza': 'stanza', 'span.line': 'verse-line', 'div.speech': 'speech',
    'span.speaker': 'speaker', 'div.signature': 'sig-block', 'table': 'table', 'div.table-notes': 'table-wrap-foot',
    'div.caption': 'caption', 'dl': 'def-list', 'dt': 'term term-head', 'dd': 'def def-head', 'li': 'list-item',
    'div': 'def-item option permissions license author-notes corresp nomenclature-citation index-entry toc-entry array',
    'p.bridgehead': 'nomenclature',
    'span': 'inline-formula named-content styled-content roman sans-serif target abbrev rb taxon-status taxon-authority',
    '-': 'body back front-matter named-book-part-body floats-group floats-wrap',
    'hidden': 'index-term index-term-range-end alt-text alt-title sec-meta copyright-year copyright-holder license_ref
      free_to_read processing-meta'})"/>

  <xsl:template match="kwd-group">
    <p class="keywords">
      <span class="label">{(_:plain(title)[.], 'Keywords')[1]}</span>
      <xsl:text> </xsl:text>
      <xsl:call-template name="_:joined">
        <xsl:with-param name="items" select=".//(kwd | compound-kwd)"/>
      </xsl:call-template>
    </p>
  </xsl:template>

  <xsl:template match="label">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'span.label'"/>
    </xsl:call-template>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="object-id">
    <xsl:text> </xsl:text>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'span.identifier'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="sec | ack | app | app-group | glossary | notes | bio | abstract | trans-abstract | index-div
    | *:treatment-sec">
    <xsl:variable name="is-abstract" select="exists(self::abstract | self::trans-abstract)"/>
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:titles(.)[1]"/>
      <xsl:with-param name="label" select="label[1]"/>
      <xsl:with-param name="class" select="'abstract'[$is-abstract]"/>
      <xsl:with-param name="text"
        select="if ($is-abstract) then 'Abstract' else self::*[self::ack | self::glossary] ! _:title-of(.)"/>
      <xsl:with-param name="content" select="node() except (title[1] | label[1] | index-title-group)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="sub-article | response | book-part | book-app | front-matter-part | preface | foreword | dedication">
    <xsl:variable name="meta" select="(front/article-meta, front-stub, book-part-meta)[1]"/>
    <xsl:call-template name="_:section">
      <xsl:with-param name="title" select="_:titles(.)[1]"/>
      <xsl:with-param name="label" select="$meta/title-group/label[1]"/>
      <xsl:with-param name="content" select="$meta, * except (front | $meta), front/* except front/(journal-meta | article-meta)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="list">
    <xsl:variable name="type" select="map {'order': '1', 'alpha-lower': 'a', 'alpha-upper': 'A', 'roman-lower': 'i',
      'roman-upper': 'I'}(string(@list-type))[not(current()/list-item/label)]"/>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="if (list-item/label) then 'ul.labelled' else if ($type) then 'ol'
        else if (@list-type = 'simple') then 'ul.plain' else 'ul'"/>
      <xsl:with-param name="attributes" select="_:attribute('type', $type)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="abbrev/def">
    <span class="variant"> ({normalize-space()})</span>
  </xsl:template>

  <xsl:template match="preformat | code">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag"
        select="if (self::code and ../text()[normalize-space()] and not(contains(., '&#10;'))) then 'code' else 'pre'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="fig | fig-group | table-wrap | table-wrap-group | supplementary-material | media[caption | label]
    | graphic[caption | label]">
    <figure>
      <xsl:sequence select="_:common(.), _:attribute('class', 'table'[starts-with(name(current()), 'table')])"/>
      <xsl:where-populated>
        <figcaption>
          <xsl:sequence select="_:anchor(caption[1])"/>
          <xsl:apply-templates select="label, caption/node(), object-id"/>
        </figcaption>
      </xsl:where-populated>
      <xsl:apply-templates select="node() except (label | caption | object-id)"/>
      <xsl:choose>
        <xsl:when test="self::graphic">
          <xsl:sequence select="_:image(., @xlink:href, alt-text[1], false())"/>
        </xsl:when>
        <xsl:when test="@xlink:href">
          <p><a href="{@xlink:href}">{tokenize(@xlink:href, '/')[last()]}</a></p>
        </xsl:when>
      </xsl:choose>
    </figure>
  </xsl:template>

  <xsl:template match="caption/title">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'b.title'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="graphic | inline-graphic">
    <xsl:sequence select="_:image(., @xlink:href, (alt-text, parent::alternatives/tex-math ! _:tex(.),
      ancestor::*[position() le 2]/(alt-text | label))[1], exists(self::inline-graphic))"/>
    <xsl:apply-templates select="*"/>
  </xsl:template>

  <xsl:template match="alternatives">
    <xsl:variable name="best" select="(*:math, *:table, preformat, code, textual-form,
      tex-math[ancestor::article-title | ancestor::title], graphic, inline-graphic, *)[1]"/>
    <xsl:sequence select="(* except $best) ! _:anchor(.)"/>
    <xsl:apply-templates select="$best"/>
  </xsl:template>

  <!-- Publishers wrap a formula in a whole LaTeX document. -->
  <xsl:template match="tex-math/text()[contains(., '\begin{document}')]">
    <xsl:value-of select="substring-before(substring-after(., '\begin{document}') || '\end{document}', '\end{document}')"/>
  </xsl:template>

  <xsl:template match="article-title//tex-math/text() | title//tex-math/text()" priority="1">
    <xsl:value-of select="_:tex(.)"/>
  </xsl:template>

  <xsl:template match="ext-link | uri | self-uri | email | media | inline-media | inline-supplementary-material
    | related-article[normalize-space()]">
    <xsl:variable name="target" select="_:trim((@xlink:href, .[self::ext-link | self::uri | self::email])[1])"/>
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'a'"/>
      <xsl:with-param name="attributes" select="_:attribute('href',
        if (self::email) then 'mailto:' || replace($target, '^mailto:', '')
        else if (matches($target, '^10\.[0-9]+/')) then 'https://doi.org/' || $target
        else if (starts-with($target, 'www.')) then 'http://' || $target
        else if (@ext-link-type != 'uri' and not(contains($target, '://'))) then ()
        else $target)"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="xref | nav-pointer">
    <xsl:variable name="to" select="tokenize(@rid)[1]"/>
    <xsl:choose>
      <xsl:when test="$to and @ref-type = ('fn', 'table-fn') and string-length(normalize-space()) le 4">
        <_:noteref to="{$to}"><xsl:sequence select="@id"/>{.}</_:noteref>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="_:as">
          <xsl:with-param name="tag" select="'a'"/>
          <xsl:with-param name="attributes" select="_:attribute('href', $to ! ('#' || .))"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:for-each select="tail(tokenize(@rid))"><span data-href="#{.}"/></xsl:for-each>
  </xsl:template>

  <xsl:template match="fn">
    <xsl:choose>
      <xsl:when test="ancestor::table-wrap-foot | parent::author-notes | parent::contrib | parent::contrib-group
        | parent::fn-group[title]">
        <div class="footnote">
          <xsl:sequence select="_:common(.)"/>
          <span class="label">{label}</span>
          <xsl:text> </xsl:text>
          <div><xsl:apply-templates select="node() except label"/></div>
        </div>
      </xsl:when>
      <xsl:otherwise>
        <_:note id="{_:id(.)}">
          <xsl:sequence select="_:attribute('label', (label, @symbol)[1]), _:attribute('apart', parent::fn-group ! 'yes')"/>
          <xsl:apply-templates select="node() except label"/>
        </_:note>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:taxon-name-part">
    <i><xsl:apply-templates/></i>
    <xsl:value-of select="' '[current()/following-sibling::node()[1][self::*]]"/>
  </xsl:template>
</xsl:stylesheet>
