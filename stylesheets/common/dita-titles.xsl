<?xml version="1.0" encoding="UTF-8"?>
<!-- DITA titles as entries have them: with markup, conditions, keys and conrefs. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- A title in the file $from with its markup, and a cw:key wherever the map is to supply some. -->
  <xsl:function name="_:keyed" as="node()*">
    <xsl:param name="title" as="node()?"/>
    <xsl:param name="from" as="xs:string"/>
    <xsl:variable name="text">
      <xsl:apply-templates select="$title" mode="_:text">
        <xsl:with-param name="from" select="$from" tunnel="yes"/>
        <xsl:with-param name="_:rich" select="true()" tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$text//cw:key and not(normalize-space($text))">
        <xsl:for-each select="$text//cw:key">
          <xsl:value-of select="' '[current()/preceding::cw:key]"/>
          <cw:key name="{@name}">{@name}</cw:key>
        </xsl:for-each>
      </xsl:when>
      <xsl:when test="$text/*">
        <xsl:sequence select="$text/node()"/>
      </xsl:when>
      <xsl:when test="normalize-space($text)">
        <xsl:value-of select="normalize-space($text)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="*[@keyref][not(normalize-space() or self::image)]" mode="_:text">
    <cw:key name="{normalize-space(@keyref)}"/>
  </xsl:template>

  <!-- Its conref, or else its content, stands in for a key that the map lacks. -->
  <xsl:template match="*[@conkeyref]" mode="_:text" priority="2">
    <cw:key name="{normalize-space(@conkeyref)}">
      <xsl:if test="not(@keyref)">
        <xsl:next-match/>
      </xsl:if>
    </cw:key>
  </xsl:template>

  <xsl:template match="*[@conref][not(_:is-absolute(@conref))]" mode="_:text" priority="1">
    <xsl:param name="from" select="$file" tunnel="yes"/>
    <xsl:param name="pulled" as="element()*" tunnel="yes"/>
    <xsl:variable name="path" select="_:resolve($from, @conref)"/>
    <xsl:variable name="source" select="_:pulled(., $from)"/>
    <xsl:apply-templates select="if ($source except $pulled) then $source else node()" mode="#current">
      <xsl:with-param name="from" select="if ($source) then $path else $from" tunnel="yes"/>
      <xsl:with-param name="pulled" select="$pulled, $source" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <!-- What an element of the file $from names by conref. -->
  <xsl:function name="_:pulled" as="element()?">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="from" as="xs:string"/>
    <xsl:for-each select="$element/@conref[not(_:is-absolute(.))]">
      <xsl:variable name="path" select="_:resolve($from, .)"/>
      <xsl:sequence select="_:addressed(if ($path eq $from) then root() else _:inbox-uri($path)[doc-available(.)] ! doc(.),
        substring-after(., '#'))"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:inline-name" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:variable name="names" select="name($element), tokenize($element/@class) ! substring-after(., '/')"/>
    <xsl:sequence select="(for $name in $names return map:keys($_:phrases)[tokenize($_:phrases(.)) = $name])[1]"/>
  </xsl:function>

  <xsl:variable name="_:standard-conditions" select="'audience', 'platform', 'product', 'otherprops', 'props', 'deliveryTarget'"/>

  <xsl:variable name="_:other-attributes" select="tokenize('id class outputclass domains specializations base rev status
    importance translate dir conref conrefend conkeyref conaction keyref keys keyscope href format scope type navtitle title
    locktitle toc chunk linking search print cascade collection-type processing-role copy-to tmtype tmowner trademark
    tmclass placement width height scale alt spectitle title-role xtrf xtrc')"/>

  <!-- Only its DTD says that an attribute specializes props, so any that DITA does not define may be a condition. -->
  <xsl:function name="_:condition-attributes" as="attribute()*">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="$element/@*[not(name() = $_:other-attributes or namespace-uri())][normalize-space()]"/>
  </xsl:function>
</xsl:stylesheet>
