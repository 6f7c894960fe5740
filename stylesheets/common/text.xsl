<?xml version="1.0" encoding="UTF-8"?>
<!-- Plain text and ids. The reader shares them, so that a page agrees with its entry. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- A format suppresses its footnotes, index terms and labels in this mode. -->
  <xsl:mode name="_:text" on-no-match="text-only-copy"/>

  <!-- The text of the first of the candidates that has any. -->
  <xsl:function name="_:plain" as="xs:string">
    <xsl:param name="candidates"/>
    <xsl:sequence select="string(head($candidates ! (if (*) then _:marked-text(.) else normalize-space())[.]))"/>
  </xsl:function>

  <xsl:function name="_:marked-text" as="xs:string">
    <xsl:param name="parent" as="node()"/>
    <xsl:variable name="pieces" as="item()*">
      <xsl:apply-templates select="$parent/node()" mode="_:text"/>
    </xsl:variable>
    <xsl:sequence select="_:join($pieces)"/>
  </xsl:function>

  <xsl:template match="Q{http://www.w3.org/1998/Math/MathML}annotation
    | Q{http://www.w3.org/1998/Math/MathML}annotation-xml" mode="_:text"/>

  <xsl:function name="_:join" as="xs:string">
    <xsl:param name="pieces" as="item()*"/>
    <xsl:sequence select="normalize-space(string-join($pieces))"/>
  </xsl:function>

  <!-- A path or URI less the white space around it. It keeps the spaces inside it, but a line break is one space. -->
  <xsl:function name="_:trim">
    <xsl:param name="name"/>
    <xsl:sequence select="normalize-space($name)
      ! (if (contains(., ' ')) then replace(replace($name, '^\s+|\s+$', ''), '\s*\n\s*', ' ') else .)"/>
  </xsl:function>

  <xsl:function name="_:id">
    <xsl:param name="element"/>
    <xsl:variable name="own"
      select="$element ! translate(normalize-space(if (@xml:id) then @xml:id else @id), ' ', '-')"/>
    <xsl:sequence select="if ($own) then $own else _:position-id($element)"/>
  </xsl:function>

  <!-- Such as cw-body-sec.2-sec. Only siblings of one name count, so skipped elements do not matter. -->
  <xsl:function name="_:position-id" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence
      select="'cw' || translate(replace(path($element), '^/Q\{[^}]*\}[^/]*|Q\{[^}]*\}|\[1\]|\]', ''), '/[', '-.')"/>
  </xsl:function>

  <!-- A name such as list-of-figures, as a title. -->
  <xsl:function name="_:words" as="xs:string">
    <xsl:param name="name" as="xs:string?"/>
    <xsl:sequence select="upper-case(substring($name, 1, 1)) || translate(substring($name, 2), '-_', '  ')"/>
  </xsl:function>

  <xsl:function name="_:encode-path" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="string($path)
      ! (if (translate(., '%#?[]', '') eq .) then iri-to-uri(.) else replace(encode-for-uri(.), '%2F', '/'))"/>
  </xsl:function>

  <!-- A path's folder with its closing slash, or nothing at the top. -->
  <xsl:function name="_:folder" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="replace($path, '[^/]+$', '')"/>
  </xsl:function>

  <!-- A path's last segment, less its extension. -->
  <xsl:function name="_:stem" as="xs:string">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="replace(tokenize($path, '/')[last()], '(.)\.[^.]*$', '$1')"/>
  </xsl:function>
</xsl:stylesheet>
