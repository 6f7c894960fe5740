<?xml version="1.0" encoding="UTF-8"?>
<!-- Where XSLT 1.0 differs from the engine's compatible mode. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:err="http://www.w3.org/2005/xqt-errors"
    exclude-result-prefixes="#all">

  <!-- A number as XPath 1.0 writes it, with no exponent. Any other value passes. -->
  <xsl:function name="catchword-support:old-number">
    <xsl:param name="value"/>
    <xsl:sequence select="
      if (not($value instance of xs:double)) then $value
      else if ($value = 0) then '0'
      else if (abs($value) = xs:double('INF')) then replace(string($value), 'INF', 'Infinity')
      else if (contains(string($value), 'E')) then string(xs:decimal($value))
      else $value"/>
  </xsl:function>

  <xsl:function name="catchword-support:old-compare">
    <xsl:param name="operator"/>
    <xsl:param name="left"/>
    <xsl:param name="right"/>
    <xsl:variable name="has-boolean" select="$left instance of xs:boolean or $right instance of xs:boolean"/>
    <xsl:sequence select="
      if ($operator eq '=' or $operator eq '!=') then
        let $equal := $operator eq '=' return
        if ($has-boolean) then (boolean($left) eq boolean($right)) eq $equal
        else if ($left instance of xs:numeric or $right instance of xs:numeric)
          then some $a in $left, $b in $right satisfies (number($a) eq number($b)) eq $equal
        else some $a in $left, $b in $right satisfies (string($a) eq string($b)) eq $equal
      else
        some $a in (if ($has-boolean and $left instance of node()*) then exists($left) else $left) ! number(.),
          $b in (if ($has-boolean and $right instance of node()*) then exists($right) else $right) ! number(.)
        satisfies (
          if ($operator eq '&lt;') then $a lt $b
          else if ($operator eq '>') then $a gt $b
          else if ($operator eq '&lt;=') then $a le $b
          else $a ge $b)"/>
  </xsl:function>

  <!-- What xsl:copy-of copies. As text, a value gets no space before it, and an empty one is nothing at all. -->
  <xsl:function name="catchword-support:old-copy">
    <xsl:param name="value"/>
    <xsl:choose>
      <xsl:when test="$value instance of xs:anyAtomicType">
        <xsl:for-each select="string(catchword-support:old-number($value))[.]"><xsl:value-of select="."/></xsl:for-each>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$value"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The engine's trees hold no DTD, so the host passes the source's unparsed entities, as a JSON object. -->
  <xsl:param name="catchword-support:unparsed-entities" select="'{}'"/>

  <xsl:function name="catchword-support:unparsed-entity-uri">
    <xsl:param name="name"/>
    <xsl:sequence select="string(parse-json($catchword-support:unparsed-entities)(string($name[1])))"/>
  </xsl:function>

  <!-- document() as XSLT 1.0's processors have it: a missing file gives no node, and no error. -->
  <xsl:function name="catchword-support:old-document">
    <xsl:param name="references"/>
    <xsl:param name="base-node"/>
    <xsl:param name="stylesheet"/>
    <xsl:variable name="documents" as="node()*">
      <xsl:for-each select="$references">
        <xsl:variable name="base" select="(($base-node[1], .[. instance of node()]) ! base-uri(.), $stylesheet)[1]"/>
        <xsl:variable name="uri" select="resolve-uri(iri-to-uri(normalize-space(string(.))), $base)"/>
        <xsl:try select="document($uri)">
          <xsl:catch errors="*" select="
            if (contains($err:description, ' does not exist')) then () else error($err:code, $err:description)"/>
        </xsl:try>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$documents/."/>
  </xsl:function>
</xsl:stylesheet>
