<?xml version="1.0" encoding="UTF-8"?>
<!--
  Topics and titles in DITA. No DTD is read, so a specialized element has its class only where the file spells it
  out; otherwise its place tells what it is.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="fn | indexterm | index-base | draft-comment | required-cleanup | data | data-about | sort-as | alt
    | desc | *[tokenize(@class) = ('topic/fn', 'topic/indexterm', 'topic/draft-comment', 'topic/required-cleanup',
      'topic/data')]"
    mode="_:text" priority="2"/>

  <xsl:template match="menucascade" mode="_:text" priority="-0.1">
    <xsl:for-each select="*">
      <xsl:value-of select="' > '[current()/preceding-sibling::*]"/>
      <xsl:apply-templates select="." mode="#current"/>
    </xsl:for-each>
  </xsl:template>

  <!-- The phrases that an HTML element shows, in a title as on the page. -->
  <xsl:variable name="_:phrases" select="map {
    'b': 'b', 'strong': 'strong', 'i': 'i', 'em': 'em', 'u': 'u', 's': 'line-through', 'sub': 'sub', 'sup': 'sup', 'q': 'q',
    'cite': 'cite', 'var': 'varname var', 'kbd': 'userinput', 'samp': 'systemoutput msgph',
    'code': 'tt codeph filepath cmdname parmname option apiname synph kwd msgnum markupname xmlnsname xmlelement xmlatt
      xmlpi textentity parameterentity numcharref'}"/>

  <!-- What stands before and after a name of the XML mention domain. -->
  <xsl:variable name="_:delimiters" select="map {'xmlelement': ('&lt;', '>'), 'xmlatt': '@', 'xmlpi': ('&lt;?', '?>'),
    'textentity': ('&amp;', ';'), 'parameterentity': ('%', ';'), 'numcharref': ('&amp;#', ';')}"/>

  <xsl:template match="xmlelement | xmlatt | xmlpi | textentity | parameterentity | numcharref" mode="_:text">
    <xsl:value-of select="$_:delimiters(name())[1]"/>
    <xsl:apply-templates mode="#current"/>
    <xsl:value-of select="$_:delimiters(name())[2]"/>
  </xsl:template>

  <!-- The elements of a key definition's metadata that may be its text, the best first. -->
  <xsl:function name="_:key-texts-in" as="element()*">
    <xsl:param name="meta" as="element()*"/>
    <xsl:sequence select="$meta/keytext, $meta/keywords/(keyword | term), $meta/linktext, $meta/navtitle"/>
  </xsl:function>

  <xsl:function name="_:is-topic" as="xs:boolean">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="if (contains($element/@class, 'topic/')) then contains($element/@class, 'topic/topic')
      else if (namespace-uri($element) eq 'http://www.w3.org/1999/xhtml') then false()
      else if (not($element/parent::*)) then not($element/self::dita)
      else exists($element[*[1][self::title | self::glossterm]][not(ends-with(lower-case(name()), 'body'))]
        [parent::dita or (@id and _:is-topic(..))])"/>
  </xsl:function>

  <xsl:function name="_:first-topic" as="element()?">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="if ($root/self::dita) then $root/*[1] else $root"/>
  </xsl:function>

  <!-- A topic's first child is its title, under whatever name. -->
  <xsl:function name="_:title-element" as="element()?">
    <xsl:param name="topic" as="element()?"/>
    <xsl:sequence select="($topic/title, $topic/*[1][not(ends-with(lower-case(name()), 'body'))])[1]"/>
  </xsl:function>

  <xsl:key name="_:by-id" match="*[@id]" use="@id"/>

  <!-- An id need be unique only in its topic, so a repeated one is replaced by a generated one. -->
  <xsl:function name="_:id" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="namesakes" select="$element/@id ! key('_:by-id', .)"/>
    <xsl:sequence select="if (normalize-space($element/@id) and ($namesakes[_:is-topic(.)], $namesakes)[1] is $element)
      then translate(normalize-space($element/@id), ' ', '-') else _:position-id($element)"/>
  </xsl:function>

  <!-- The element that a fragment such as topic/element names in a document. -->
  <xsl:function name="_:addressed" as="element()?">
    <xsl:param name="document" as="document-node()?"/>
    <xsl:param name="fragment" as="xs:string"/>
    <xsl:variable name="ids" select="tokenize($fragment, '/')"/>
    <xsl:variable name="found" select="$document ! key('_:by-id', $ids[last()], .)"/>
    <xsl:sequence select="if ($fragment) then ($found[ancestor-or-self::*[_:is-topic(.)][1]/@id = $ids[1]], $found)[1]
      else $document/*/_:first-topic(.)"/>
  </xsl:function>
</xsl:stylesheet>
