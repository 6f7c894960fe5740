<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles and names in JATS and BITS. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="jats-math.xsl"/>

  <xsl:template match="fn | index-term | index-term-range-end | label | alt-text | long-desc | object-id
    | xref[@ref-type = ('fn', 'table-fn', 'author-notes', 'author-note', 'aff', 'corresp')]
    | xref[not(@ref-type)][sup][not(text()[normalize-space()])]
    | collab/contrib-group | collab/address | collab/aff | collab/xref | string-name/xref" mode="_:text"/>

  <xsl:template match="break" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="alternatives" mode="_:text">
    <xsl:apply-templates select="(textual-form, *:math, tex-math, *[normalize-space()])[1]" mode="_:text"/>
  </xsl:template>

  <xsl:template match="tex-math" mode="_:text">
    <xsl:value-of select="_:tex(.)[not(current()/parent::inline-formula/*:math)]"/>
  </xsl:template>

  <!-- A picture in a title stands for a character or a formula. -->
  <xsl:template match="inline-graphic" mode="_:text">
    <xsl:value-of select="alt-text[1]"/>
  </xsl:template>

  <!-- A formula without the LaTeX document that publishers wrap it in, and without its delimiters. -->
  <xsl:function name="_:tex">
    <xsl:param name="formula"/>
    <xsl:variable name="body" select="if (contains($formula, '\begin{document}'))
      then substring-before(substring-after($formula, '\begin{document}') || '\end{document}', '\end{document}') else $formula"/>
    <xsl:sequence select="normalize-space(replace(normalize-space($body), '^(\$\$?|\\[(\[])([^$]*)(\$\$?|\\[)\]])$', '$2'))"/>
  </xsl:function>

  <!-- The tag sets have no namespace, but archives that export articles often give them one. This takes it off. -->
  <xsl:function name="_:bare" as="element()">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="copy">
      <xsl:apply-templates select="$root" mode="_:bare">
        <xsl:with-param name="namespace" select="namespace-uri($root)" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:sequence select="$copy/*"/>
  </xsl:function>

  <xsl:template match="*" mode="_:bare">
    <xsl:param name="namespace" tunnel="yes"/>
    <xsl:element name="{local-name()}" namespace="{namespace-uri()[. ne $namespace]}">
      <xsl:sequence select="@*"/>
      <xsl:apply-templates mode="#current"/>
    </xsl:element>
  </xsl:template>

  <!-- The elements that may give a division or a section its title, best first. -->
  <xsl:function name="_:titles" as="element()*">
    <xsl:param name="division" as="element()"/>
    <xsl:sequence select="$division ! (title, book-part-meta/title-group/title, index-title-group/title,
      toc-title-group/title, title-group/title, (front/article-meta, front-stub)/title-group/article-title,
      book-meta/book-title-group/book-title)"/>
  </xsl:function>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="part" select="$division/self::book-part-wrapper/*[not(ends-with(name(), '-meta'))][1]"/>
    <xsl:variable name="own" select="if ($part) then _:title-of($part) else _:plain(_:titles($division))"/>
    <xsl:sequence select="if ($own) then $own else (_:plain($division/(label, book-part-meta/title-group/label)),
      map {
        'ack': 'Acknowledgments', 'app': 'Appendix', 'app-group': 'Appendices', 'bio': 'Biography',
        'book-app': 'Appendix', 'book-app-group': 'Appendices', 'dedication': 'Dedication', 'fn-group': 'Notes',
        'foreword': 'Foreword', 'glossary': 'Glossary', 'index': 'Index', 'index-group': 'Indexes', 'notes': 'Notes',
        'preface': 'Preface', 'ref-list': 'References', 'toc': 'Contents', 'toc-group': 'Contents'
      }(name($division)), '')[. or position() eq last()][1]"/>
  </xsl:function>

  <xsl:function name="_:authors" as="element()*">
    <xsl:param name="meta" as="element()*"/>
    <xsl:sequence select="$meta/contrib-group[not(@content-type = ('editor', 'editors', 'reviewer', 'reviewers'))]
      /contrib[not(@contrib-type) and not(role[contains(lower-case(.), 'editor') or contains(lower-case(.), 'translator')])
        or contains(lower-case(@contrib-type), 'aut')]
      [not(contains(@contrib-type, 'non-byline'))]"/>
  </xsl:function>

  <!-- A contributor's name in reading order. -->
  <xsl:function name="_:person" as="xs:string">
    <xsl:param name="contrib" as="element()"/>
    <xsl:sequence select="_:name(head($contrib ! (if (name) then name else (string-name, collab, collab-name,
      anonymous, (name-alternatives | collab-alternatives | collab-wrap | collab-name-alternatives)/*))))"/>
  </xsl:function>

  <xsl:function name="_:name" as="xs:string">
    <xsl:param name="name" as="element()?"/>
    <xsl:sequence select="
      if ($name/self::anonymous) then 'Anonymous'
      else if (($name/surname or $name/given-names) and not($name/text()[normalize-space()])) then
        normalize-space(string-join($name ! (if (@name-style = 'eastern') then (surname, given-names, suffix)
          else (given-names, surname, suffix)), ' '))
      else _:plain($name)"/>
  </xsl:function>

  <xsl:function name="_:pages" as="xs:string">
    <xsl:param name="meta" as="element()?"/>
    <xsl:sequence select="if ($meta/fpage[normalize-space()])
      then string-join(distinct-values(($meta/fpage[1], $meta/lpage[1]) ! normalize-space()[.]), '–')
      else normalize-space(($meta/page-range, $meta/elocation-id)[1])"/>
  </xsl:function>

  <xsl:function name="_:doi" as="xs:string">
    <xsl:param name="meta" as="element()?"/>
    <xsl:variable name="ids"
      select="$meta/(article-id | book-part-id)[(@pub-id-type | @book-part-id-type) = ('doi', 'DOI')]"/>
    <!-- The article's DOI comes before that of this version of it. -->
    <xsl:sequence select="_:bare-doi(if ($ids[2]) then head(($ids[not(contains(@specific-use, 'version'))], $ids)) else $ids)"/>
  </xsl:function>

  <xsl:function name="_:bare-doi">
    <xsl:param name="text"/>
    <xsl:sequence select="normalize-space($text) ! (if (contains(., '10.')) then '10.' || substring-after(., '10.') else .)"/>
  </xsl:function>

  <!-- The DOI that a related-article or related-object names, or the empty string. -->
  <xsl:function name="_:related-doi">
    <xsl:param name="link"/>
    <xsl:sequence select="_:bare-doi(head($link ! (@*:href, @document-id, @object-id, @source-id, pub-id, ext-link ! (@*:href, .))
      [matches(., '^\s*(doi:\s*|info:doi/|https?://(dx\.|www\.)?doi\.org/)?10\.[0-9.]+(/|%2F)', 'i')] ! replace(., '%2F', '/', 'i')))"/>
  </xsl:function>
</xsl:stylesheet>
