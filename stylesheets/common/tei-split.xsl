<?xml version="1.0" encoding="UTF-8"?>
<!-- Which TEI files are masters or whole books, and the divisions that they are split into. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:xi="http://www.w3.org/2001/XInclude"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:variable name="_:root" select="/*"/>
  <xsl:variable name="_:texts" select="'TEI', 'TEI.2', 'teiCorpus', 'text', 'group', 'front', 'body', 'back'"/>
  <!-- The root, and all its divisions and texts. -->
  <xsl:variable name="_:structure" select="$_:root, _:structure($_:root)"/>
  <xsl:variable name="_:has-includes" select="exists($_:structure[xi:include])"/>

  <!-- A missing file counts as a division only where a text has nothing else but divisions. -->
  <xsl:variable name="_:lists-files" select="starts-with(local-name($_:root), 'teiCorpus')
    or not(_:is-div($_:root)) and exists(_:includes($_:root)[@cw:root
      or (parent::*:body | parent::*:group | parent::*[_:is-div(.)][@type = ('part', 'book', 'volume')])
        [not(*:p | *:ab | *:lg | *:sp)]])"/>

  <!-- An article that names the work that it is in is no book, whatever it holds. -->
  <xsl:variable name="_:is-whole-book" select="local-name($_:root) = ('TEI', 'TEI.2') and not($_:lists-files)
    and not(_:header-titles($_:root)[@level = 'a' or @type = 'analytic'] and _:stated-work($_:root))
    and (_:is-monograph($_:root) or _:is-dictionary())"/>

  <!-- One chapter alone is a chapter in a file of its own. A title page does not make a book of a play or a letter. -->
  <xsl:function name="_:is-monograph" as="xs:boolean">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="divisions" select="$_:structure[@type][_:is-div(.)]"/>
    <xsl:variable name="types" select="$divisions ! lower-case(translate(@type, ' _-', ''))"/>
    <xsl:variable name="matter" select="$root/*:text/(*:front | *:back)"/>
    <xsl:variable name="in-body" select="$root/*:text/(*:body/*[_:is-div(.)] | *:group/*:text)"/>
    <xsl:sequence select="not($types = 'act') and (count($types[. eq 'chapter']) gt 1
      or ($matter/*:titlePage or $types = 'titlepage') and ($types = 'chapter' or exists($in-body)
        and not($types = 'scene' or $matter/(. | *)/*:castList or $in-body[last() eq 1]/@type = 'letter')))"/>
  </xsl:function>

  <!-- All below an element that arranges a text: its divisions and texts, at any depth. -->
  <xsl:function name="_:structure">
    <xsl:param name="container"/>
    <xsl:sequence select="$container[not(*:entry) or count(*:entry) lt count(*)]/*[not(self::*:p or self::*:entry)]
      [_:is-structure(.)] ! (., _:structure(.))"/>
  </xsl:function>

  <xsl:function name="_:is-structure">
    <xsl:param name="element"/>
    <xsl:sequence select="local-name($element) = $_:texts or _:is-div($element)"/>
  </xsl:function>

  <xsl:function name="_:includes" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="$container[$_:has-includes]/*[self::xi:include or _:is-structure(.)]
      ! (if (self::xi:include) then .[@cw:file] else _:includes(.))"/>
  </xsl:function>

  <!-- The children of an element, with what its text, front, body and back hold in their place. -->
  <xsl:function name="_:contents" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="_:piece-nodes($container)[self::*]
      ! (if (local-name() = ('group', 'front', 'body', 'back') or self::*:text[not(parent::*:group)])
        then _:contents(.) else .)"/>
  </xsl:function>

  <xsl:function name="_:members" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:if test="starts-with(local-name($container), 'teiCorpus') or $container intersect $_:holding-pages
      or $_:is-whole-book and ($container is $_:root or _:is-part($container)) or _:includes($container)">
      <xsl:sequence select="_:contents($container)[self::xi:include or _:starts-run(.) or _:is-structure(.) and _:is-filled(.)]"/>
    </xsl:if>
  </xsl:function>

  <!-- A division of a whole book that groups chapters, or that wraps all of the body. -->
  <xsl:function name="_:is-part" as="xs:boolean">
    <xsl:param name="division" as="element()"/>
    <xsl:variable name="type" select="lower-case($division/@type)"/>
    <xsl:sequence select="$type ne 'chapter' and ($type = ('part', 'volume')
      or exists(_:structure($division)[lower-case(@type) eq 'chapter'])
      or $division/parent::*:body/parent::*/.. is $_:root and count($division/../*[_:is-div(.)]) eq 1)"/>
  </xsl:function>

  <xsl:function name="_:own-content" as="element()*">
    <xsl:param name="container" as="element()"/>
    <xsl:sequence select="_:contents($container)[not(local-name() = ('teiHeader', 'titlePage', 'head', 'facsimile',
      'standOff', 'divGen', 'index', 'fw'))]"/>
  </xsl:function>

  <!-- The text that a whole book has outside its divisions stands where it starts. -->
  <xsl:function name="_:leading-members" as="xs:integer">
    <xsl:param name="master"/>
    <xsl:variable name="members" select="$master[$_:is-whole-book] ! _:members(.)"/>
    <xsl:variable name="first" select="head(($master[$_:is-whole-book] ! _:own-content(.) except $members)[normalize-space()])"/>
    <xsl:sequence select="count($members[. &lt;&lt; $first])"/>
  </xsl:function>

  <xsl:function name="_:part-title">
    <xsl:param name="part"/>
    <xsl:variable name="own" select="_:rich-title($part)"/>
    <xsl:sequence select="if ($own) then $own else _:title-of($part)"/>
  </xsl:function>

  <!-- The name of a piece's file makes no title, so one that has nothing better is given its type or its first words. -->
  <xsl:function name="_:piece-attributes" as="attribute()*">
    <xsl:param name="element"/>
    <xsl:if test="$_:is-whole-book and not(_:title-of($element))">
      <xsl:attribute name="cw:title"
        select="(_:words($element/@type[not(starts-with(., 'div'))]), _:opening-words($element), 'Untitled')[.][1]"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
