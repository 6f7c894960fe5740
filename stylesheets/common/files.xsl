<?xml version="1.0" encoding="UTF-8"?>
<!-- References from a master to other files of the inbox. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- The inbox path that a URI reference in the file $from means. It starts with ../ where it leaves the inbox. -->
  <xsl:function name="_:resolve" as="xs:string">
    <xsl:param name="from" as="xs:string"/>
    <xsl:param name="href" as="xs:string"/>
    <xsl:variable name="path" select="_:decode(translate(replace(_:trim($href), '[#?].*', ''), '\', '/'))"/>
    <xsl:variable name="whole"
      select="if (not($path)) then $from else if (starts-with($path, '/')) then $path else _:folder($from) || $path"/>
    <xsl:iterate select="tokenize(normalize-unicode($whole), '/')[. and . ne '.']">
      <xsl:param name="steps" as="xs:string*" select="()"/>
      <xsl:on-completion select="string-join($steps, '/')"/>
      <xsl:next-iteration>
        <xsl:with-param name="steps"
          select="if (. eq '..' and $steps[last()] ne '..') then remove($steps, count($steps)) else ($steps, .)"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <xsl:function name="_:is-absolute" as="xs:boolean">
    <xsl:param name="href" as="xs:string?"/>
    <xsl:sequence select="matches($href, '^\s*([a-zA-Z][a-zA-Z0-9+.\-]*:|//)')"/>
  </xsl:function>

  <xsl:variable name="_:base" select="base-uri(/)"/>

  <!-- Nothing for a path outside the inbox. -->
  <xsl:function name="_:inbox-uri" as="xs:anyURI?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:if test="$path and not(starts-with($path || '/', '../'))">
      <xsl:variable name="steps" select="'.', tail(tokenize($file, '/')) ! '..', tokenize($path, '/') ! encode-for-uri(.)"/>
      <xsl:sequence select="resolve-uri(string-join($steps, '/'), $_:base)"/>
    </xsl:if>
  </xsl:function>

  <!-- Nothing for a missing file. One that does not parse fails the run, so that the last good version stays. -->
  <xsl:function name="_:read" as="element()?">
    <xsl:param name="path" as="xs:string"/>
    <xsl:sequence select="_:inbox-uri($path)[doc-available(.) or unparsed-text-available(., 'iso-8859-1')] ! doc(.)/*"/>
  </xsl:function>

  <!-- Undoes percent-encoding. -->
  <xsl:function name="_:decode" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:value-of>
      <xsl:analyze-string select="$text" flags="ix"
        regex="%[2-7][0-9a-f] | %[cd][0-9a-f]%[89ab][0-9a-f] | %e[0-9a-f](%[89ab][0-9a-f]){{2}}
          | %f[0-3](%[89ab][0-9a-f]){{3}}">
        <xsl:matching-substring>
          <xsl:variable name="digits" select="string-to-codepoints(upper-case(translate(., '%', '')))
            ! (if (. ge 65) then . - 55 else . - 48)"/>
          <xsl:variable name="length" select="count($digits) idiv 2"/>
          <xsl:variable name="bits" select="for $i in 1 to $length return
            ($digits[2 * $i - 1] * 16 + $digits[2 * $i]) mod (if ($i eq 1) then (128, 32, 16, 8)[$length] else 64)"/>
          <xsl:variable name="code"
            select="sum(for $i in 1 to $length return $bits[$i] * (1, 64, 4096, 262144)[$length - $i + 1])"/>
          <xsl:value-of select="if ($code ge 32 and $code lt 55296 or $code gt 57343 and not($code = (65534, 65535)))
            then codepoints-to-string($code) else ."/>
        </xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:value-of select="."/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:value-of>
  </xsl:function>
</xsl:stylesheet>
