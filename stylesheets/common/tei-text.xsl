<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles in TEI. P4 has no namespace and P5 has one, hence the wildcards. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*:note | *:index | *:label | *:fw | *:figure | *:del | *:rdg | *:rdgGrp | *:wit | *:desc
    | *:ref[@type = ('note', 'noteAnchor', 'footnote', 'fn')]" mode="_:text"/>

  <xsl:template match="*:lb[not(@break = 'no')] | *:space" mode="_:text">
    <xsl:text> </xsl:text>
  </xsl:template>

  <!-- A file need have no white space between these. -->
  <xsl:template match="*:p | *:ab | *:l | *:head | *:item | *:titlePart" mode="_:text">
    <xsl:apply-templates mode="_:text"/>
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="*:choice | *:app" mode="_:text">
    <xsl:apply-templates select="_:reading(.)/node()" mode="_:text"/>
  </xsl:template>

  <!-- What stands in the sentence for a choice or an app. One that points at its lemma has that in the text already. -->
  <xsl:function name="_:reading" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="readings" select="$element[not(@from)]/(. | *:rdgGrp | *:rdgGrp/*:rdgGrp)/(*:lem | *:rdg)"/>
    <xsl:sequence select="if ($element/self::*:choice) then $element ! (*:corr, *:reg, *:expan, *)[1]
      else ($readings[self::*:lem], $readings[normalize-space() or *])[1]"/>
  </xsl:function>

  <xsl:function name="_:is-entry">
    <xsl:param name="node"/>
    <xsl:sequence select="local-name($node) = ('entry', 'entryFree', 'superEntry')"/>
  </xsl:function>

  <!-- The element that holds a dictionary entry's headword. An entry that only groups others has that of the first. -->
  <xsl:function name="_:headword-element">
    <xsl:param name="entry"/>
    <xsl:variable name="forms" select="$entry/*:form"/>
    <xsl:variable name="form" select="($forms[1][not(@type)], $forms[@type = ('lemma', 'headword')], $forms)[1]"/>
    <xsl:sequence select="if ($form) then ($form/*:orth[1], $form/descendant::*:orth[1], $form)[1]
      else ($entry/*:orth, $entry/(*:head | *:term),
        $entry/*[_:is-entry(.) or local-name() = ('hom', 'dictScrap')][1] ! _:headword-element(.))[1]"/>
  </xsl:function>

  <!-- Most entries are settled by the first line, which is several times quicker than the rest. -->
  <xsl:function name="_:headword">
    <xsl:param name="entry"/>
    <xsl:variable name="usual" select="normalize-space($entry/*:form[1][not(@type ne 'lemma')]/*:orth[1][not(*)])"/>
    <xsl:sequence select="if ($usual) then $usual else _:other-headword($entry)"/>
  </xsl:function>

  <xsl:function name="_:other-headword">
    <xsl:param name="entry"/>
    <xsl:variable name="stated" select="_:plain(_:headword-element($entry))"/>
    <xsl:sequence select="if ($stated) then $stated
      else ($entry/@key ! normalize-space(), _:plain($entry/*[1][self::*:hi][not(preceding-sibling::text()[normalize-space()])]),
        _:opening-words($entry), $entry ! (@sortKey, @n) ! normalize-space(), '…')[.][1]"/>
  </xsl:function>

  <xsl:function name="_:opening-words" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="words" select="tokenize(_:plain($element))"/>
    <xsl:sequence select="string-join($words[position() le 6], ' ') || '…'[$words[7]]"/>
  </xsl:function>

  <xsl:function name="_:is-div" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="translate(local-name($element), '01234567', '') eq 'div'"/>
  </xsl:function>

  <xsl:function name="_:header-titles" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/*:teiHeader/*:fileDesc/*:titleStmt/*:title
      ! (if (*:title/@type = 'main') then *:title else .)"/>
  </xsl:function>

  <!-- The elements that may give a piece its title, best first: its own before those of what it belongs to. -->
  <xsl:function name="_:titles">
    <xsl:param name="element"/>
    <xsl:sequence select="(if (_:is-div($element)) then _:best-first($element/*:head) else _:text-titles($element))[true()]"/>
  </xsl:function>

  <xsl:function name="_:best-first">
    <xsl:param name="heads"/>
    <xsl:sequence select="$heads[not(@type = ('sub', 'subtitle', 'label', 'number', 'num', 'ordinal'))], $heads"/>
  </xsl:function>

  <xsl:function name="_:text-titles" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="all" select="_:header-titles($element)"/>
    <xsl:variable name="main" select="$all[not(@type = ('sub', 'subtitle', 'subordinate', 'desc', 'sort', 'filing'))]"/>
    <xsl:variable name="own" select="$main[not(@level = ('s', 'j') or @type = ('series', 'sub-series', 'collection'))]"/>
    <xsl:variable name="analytic" select="$own[@level = 'a' or @type = 'analytic']"/>
    <xsl:variable name="heads" select="$element/(. | *:body | *:text/*:body)/*:head"/>
    <xsl:sequence select="$analytic[@type = 'short'], $analytic, $own[@type = 'short'], $own[@type = 'main'], $own,
      $element/*:teiHeader/*:fileDesc/*:sourceDesc/*:biblStruct/*:analytic/*:title,
      _:best-first($heads), $all,
      $element/(. | *:front)/*:titlePage/(. | *:docTitle)/*:titlePart,
      $element/*:front ! (*:docTitle, *:titlePart, _:best-first(*:head)),
      $element[_:is-entry(.)] ! _:headword-element(.)"/>
  </xsl:function>

  <!--
    The elements that make a title together: the best candidate, and the plain heads in its language that follow it.
    A subtitle counts only after a head that is just a number, such as "Chapter IV".
  -->
  <xsl:function name="_:title-elements" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="first" select="head(_:titles($element)[_:plain(.)])"/>
    <xsl:sequence select="$first, $first[self::*:head][following-sibling::*:head] ! _:further-heads(.)"/>
  </xsl:function>

  <xsl:function name="_:further-heads" as="element()*">
    <xsl:param name="first" as="element()"/>
    <xsl:variable name="others" select="$first/following-sibling::*:head
      [empty((@xml:lang, @lang)[not(. = $first/(@xml:lang, @lang))])][_:plain(.)]"/>
    <xsl:variable name="plain" select="$others[not(@type) or @type = ('main', 'title') or @type = $first/@type]"/>
    <xsl:sequence select="if ($plain) then $plain else $others[@type = ('sub', 'subtitle')][1]
      [matches(_:plain($first), '^(\p{L}+\.? )?(\d+|[IVXLCDM]+)\.?$')]"/>
  </xsl:function>

  <!-- What stands between this head and the next in a title. -->
  <xsl:function name="_:after-head" as="xs:string">
    <xsl:param name="head" as="element()"/>
    <xsl:sequence select="if (matches(_:plain($head), '[.:,;?!—–\-。：]$')) then ' ' else ': '"/>
  </xsl:function>

  <xsl:function name="_:title-of" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="own" select="_:title-elements($division)"/>
    <xsl:sequence select="
      if ($own) then string-join($own ! (_:plain(.), if (position() lt last()) then _:after-head(.) else ()))
      else if (_:is-entry($division)) then _:headword($division)
      else (_:type-and-number($division)[.], $division/@cw:title ! string(),
        map {'front': 'Front matter', 'back': 'Back matter'}(local-name($division)),
        _:only-div($division) ! _:title-of(.), '')[1]"/>
  </xsl:function>

  <!-- The title of a division that has no head, such as "Book 2". A type that says nothing needs a number. -->
  <xsl:function name="_:type-and-number" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="type" select="_:type($division[_:is-div(.)])"/>
    <xsl:variable name="number" select="_:number($division)"/>
    <xsl:sequence select="if ($number or $type[not(. = ('chapter', 'section', 'part', 'entry', 'text', 'textpart', 'edition'))])
      then normalize-space(_:words($type) || ' ' || $number) else ''"/>
  </xsl:function>

  <xsl:function name="_:type">
    <xsl:param name="division"/>
    <xsl:sequence select="$division ! (@subtype, @type[not(starts-with(., 'div'))])[1]"/>
  </xsl:function>

  <!-- A division's n, unless that is a URN, or the depth that all its siblings have too. -->
  <xsl:function name="_:number" as="attribute()?">
    <xsl:param name="division" as="element()"/>
    <xsl:sequence select="$division[@n][_:is-div(.)]
      [not((preceding-sibling::*[1], following-sibling::*[1])[@n = $division/@n][_:is-div(.)]
        [string(_:type(.)) eq string(_:type($division))])]
      /@n[normalize-space()][not(starts-with(., 'urn:') or contains(., '://'))]"/>
  </xsl:function>

  <!-- The title of a section that has no head. Only a numbered one has any. -->
  <xsl:function name="_:numbered-title" as="xs:string">
    <xsl:param name="division" as="element()"/>
    <xsl:sequence select="string(_:number($division) ! normalize-space(_:words(_:type($division)) || ' ' || .))"/>
  </xsl:function>

  <!-- A first division or a sole entry that has the title of what holds it is that text itself, and no section of it. -->
  <xsl:function name="_:repeats" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="title" as="xs:string"/>
    <xsl:param name="above" as="xs:string"/>
    <xsl:sequence select="_:bare($title) eq _:bare($above) and not(
      if (_:is-entry($element)) then $element/../*[_:is-entry(.)][2]
      else $element/preceding-sibling::*[_:is-div(.) or self::*:text or self::*:TEI][*:head or @n or not(_:is-div(.))])"/>
  </xsl:function>

  <xsl:function name="_:bare">
    <xsl:param name="title"/>
    <xsl:sequence select="lower-case(translate($title, ' .:,', ''))"/>
  </xsl:function>

  <xsl:function name="_:only-div" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="divs" select="$element/(. | *:body | *:text/*:body)/*[_:is-div(.)]"/>
    <xsl:sequence select="$divs[count($divs) eq 1]"/>
  </xsl:function>

  <xsl:function name="_:authors" as="xs:string*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="_:names($element/*:teiHeader/*:fileDesc/*:titleStmt/*:author)"/>
  </xsl:function>

  <xsl:function name="_:names" as="xs:string*">
    <xsl:param name="people" as="element()*"/>
    <xsl:for-each select="$people">
      <xsl:variable name="name" select="(*:persName, *:name, *:orgName, .)[1]"/>
      <xsl:sequence select="if ($name/*:surname and not($name/text()[normalize-space()]))
        then string-join(($name/*:forename, $name/*:nameLink, $name/*:surname) ! _:plain(.), ' ') else _:plain($name)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The HTML element, perhaps with a class, that shows a hi. -->
  <xsl:function name="_:highlight-tag" as="xs:string">
    <xsl:param name="hi" as="element()"/>
    <xsl:variable name="look" select="lower-case(string-join($hi/(@rend, @rendition, @style), ' '))"/>
    <xsl:sequence select="
      if (matches($look, 'sup')) then 'sup'
      else if (matches($look, 'sub')) then 'sub'
      else if (matches($look, 'small-?\s?caps|(^|[ #])sc( |$)')) then 'span.smallcaps'
      else if (matches($look, 'bold|strong|(^|[ #])b( |$)')) then 'b'
      else if (matches($look, 'underline|(^|[ #])ul?( |$)')) then 'u'
      else if (matches($look, 'strike|line-through')) then 's'
      else if (matches($look, '^#?(normal|roman|plain|upright)$')) then 'span.upright'
      else 'i'"/>
  </xsl:function>
</xsl:stylesheet>
