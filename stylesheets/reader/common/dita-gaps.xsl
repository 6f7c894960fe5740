<?xml version="1.0" encoding="UTF-8"?>
<!-- What stands for a key or a conref that leads nowhere, and how the host is told of it (see page.xsl). -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- A reference as its author wrote it, and the file that it was pulled from, if not this one. -->
  <xsl:function name="_:origin" as="attribute()*">
    <xsl:param name="written" as="xs:string?"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:sequence select="_:attribute('data-written', $written), $from ! _:attribute('data-in', encode-for-uri(.))"/>
  </xsl:function>

  <!-- So is a key that is only an alias of an undefined one, or of itself. -->
  <xsl:function name="_:is-undefined" as="xs:boolean">
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:sequence select="normalize-space($reference) and empty(_:definition($reference)?element[@href or * or not(@keyref)])"/>
  </xsl:function>

  <!-- The attributes that report a key. One in the scope of a peer map is another publication's, and is not reported. -->
  <xsl:function name="_:undefined-key" as="attribute()*">
    <xsl:param name="reference" as="xs:string"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:variable name="key" select="tokenize(normalize-space((_:definition($reference)?element/@keyref, $reference)[1]), '/')[1]"/>
    <xsl:if test="not(contains($key, '.') and ($_:maps ! ?element//*[@scope = 'peer']/@keyscope ! tokenize(.))
      [contains('.' || $key, '.' || . || '.')][1])">
      <xsl:sequence select="_:attribute('data-unresolved', 'key'), _:attribute('data-target', $key), _:origin($reference, $from)"/>
    </xsl:if>
  </xsl:function>

  <!-- It holds the author's own content, and where there is none, the reference in brackets. -->
  <xsl:function name="_:key-gap" as="element()">
    <xsl:param name="reference" as="xs:string"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:param name="content" as="node()*"/>
    <span class="gap">
      <xsl:sequence select="_:undefined-key($reference, $from), $content"/>
      <xsl:if test="not($content[self::* or normalize-space()])">[{normalize-space($reference)}]</xsl:if>
    </span>
  </xsl:function>

  <!-- The kind is "file" or "element", for what is missing. The target is an inbox path, with the element's fragment. -->
  <xsl:function name="_:conref-gap" as="element()">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="target" as="xs:string"/>
    <xsl:param name="written" as="xs:string"/>
    <xsl:param name="from" as="xs:string?"/>
    <span class="gap" data-unresolved="{$kind}" data-target="{$target}">
      <xsl:sequence select="_:origin($written, $from)"/>
      <xsl:text>[{normalize-space($written)}]</xsl:text>
    </span>
  </xsl:function>

  <!-- The gap for an element whose conref gave nothing. The path and document are those that it led to, if any. -->
  <xsl:function name="_:unresolved-conref" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="reference" as="xs:string?"/>
    <xsl:param name="path" as="xs:string?"/>
    <xsl:param name="is-there" as="xs:boolean"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:variable name="key" select="($element/@conkeyref, $element/@data-conkeyref)[1]"/>
    <xsl:variable name="written" select="string(($key[_:key-href(.)], $element/@conref, $element/@data-conref, $key)[1])"/>
    <xsl:sequence select="if (not($path) and _:is-undefined($key)) then _:key-gap($key, $from, ())
      else if ($is-there) then _:conref-gap('element', $path || '#' || replace(substring-after($reference, '#'), '^\./', ''), $written, $from)
      else _:conref-gap('file', ($path, $written)[1], $written, $from)"/>
  </xsl:function>

  <!-- Puts a gap inside what an element gave, so that an item stays an item and a cell a cell. -->
  <xsl:function name="_:with-gap" as="node()*">
    <xsl:param name="own" as="node()*"/>
    <xsl:param name="gap" as="element()"/>
    <xsl:choose>
      <xsl:when test="count($own) eq 1 and $own[self::*][not(local-name() = ('img', 'a', 'noteref', 'br', 'hr'))]">
        <xsl:copy select="$own">
          <xsl:sequence select="@*, node(), $gap"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$own, $gap"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
