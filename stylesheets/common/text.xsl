<?xml version="1.0" encoding="UTF-8"?>
<!-- The text of titles, conditions and ids. The reader shares them, so that a page agrees with its entry. -->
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

  <!-- As _:plain, but with the markup that drop.xsl describes, where there is any. It needs rich.xsl. -->
  <xsl:function name="_:rich">
    <xsl:param name="candidates"/>
    <xsl:for-each select="head($candidates)">
      <xsl:variable name="content" select="if (*) then _:rich-text(.) else normalize-space()"/>
      <xsl:sequence select="if ($content) then $content else _:rich(tail($candidates))"/>
    </xsl:for-each>
    <xsl:sequence select="''[empty($candidates)]"/>
  </xsl:function>

  <xsl:function name="_:rich-text">
    <xsl:param name="parent"/>
    <xsl:variable name="pieces" as="item()*">
      <xsl:apply-templates select="$parent/node()" mode="_:text">
        <xsl:with-param name="_:rich" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:sequence select="_:title-content($pieces)"/>
  </xsl:function>

  <!-- Pieces as the content of a title: one string, unless Catchword's own elements are among them. -->
  <xsl:function name="_:title-content">
    <xsl:param name="pieces"/>
    <xsl:sequence select="if (exists($pieces[. instance of element()][self::cw:*])) then _:title-nodes($pieces)
      else _:join($pieces)"/>
  </xsl:function>

  <xsl:function name="_:title-nodes">
    <xsl:param name="pieces"/>
    <xsl:for-each select="$pieces">
      <xsl:choose>
        <xsl:when test=".[. instance of element()][self::cw:*]">
          <xsl:sequence select="."/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:value-of select="."/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- The HTML element that shows an element of a title, if any. A format overrides this. -->
  <xsl:function name="_:inline-name">
    <xsl:param name="element"/>
    <xsl:sequence select="()"/>
  </xsl:function>

  <xsl:function name="_:inline-markup">
    <xsl:param name="name"/>
    <xsl:param name="pieces"/>
    <xsl:choose>
      <xsl:when test="$name and _:title-content($pieces)">
        <cw:inline name="{$name}">
          <xsl:sequence select="_:title-nodes($pieces)"/>
        </cw:inline>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$pieces"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The attributes of an element that a filter may test. A format overrides this. -->
  <xsl:function name="_:condition-attributes">
    <xsl:param name="element"/>
    <xsl:sequence select="()"/>
  </xsl:function>

  <!-- Pieces of a title that are there only under the conditions that these attributes state. -->
  <xsl:function name="_:if">
    <xsl:param name="attributes"/>
    <xsl:param name="pieces"/>
    <xsl:choose>
      <xsl:when test="exists($attributes) and exists($pieces)">
        <cw:if>
          <xsl:sequence select="$attributes, _:title-nodes($pieces)"/>
        </cw:if>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$pieces"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The cw:if attribute of an entry that is left out with any of these elements, if any of them is conditional. -->
  <xsl:function name="_:conditions">
    <xsl:param name="elements"/>
    <xsl:variable name="conditional" select="$elements[exists(_:condition-attributes(.))]"/>
    <xsl:if test="$conditional">
      <xsl:variable name="json">
        <array xmlns="http://www.w3.org/2005/xpath-functions">
          <xsl:for-each select="$conditional">
            <map>
              <xsl:for-each select="_:condition-attributes(.)">
                <string key="{name()}">{.}</string>
              </xsl:for-each>
            </map>
          </xsl:for-each>
        </array>
      </xsl:variable>
      <xsl:attribute name="cw:if" select="xml-to-json($json)"/>
    </xsl:if>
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
      select="$element ! normalize-space(if (@xml:id) then @xml:id else @id)"/>
    <xsl:sequence
      select="if (not($own)) then _:position-id($element) else if (contains($own, ' ')) then translate($own, ' ', '-') else $own"/>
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
