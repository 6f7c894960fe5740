<?xml version="1.0" encoding="UTF-8"?>
<!-- EXSLT's strings. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:catchword-support="urn:catchword:support" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    exclude-result-prefixes="#all">

  <xsl:function name="catchword-support:characters">
    <xsl:param name="text"/>
    <xsl:sequence select="string-to-codepoints(string($text[1])) ! codepoints-to-string(.)"/>
  </xsl:function>

  <xsl:function name="catchword-support:regex-for">
    <xsl:param name="text"/>
    <xsl:sequence select="replace(string($text[1]), '[\\|.?*+(){}\[\]^$-]', '\\$0')"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.tokenize">
    <xsl:param name="text"/>
    <xsl:param name="delimiters" catchword-support:default="' &#9;&#10;&#13;'"/>
    <xsl:variable name="regex"
      select="string-join(catchword-support:characters($delimiters) ! catchword-support:regex-for(.), '|')"/>
    <xsl:sequence select="catchword-support:elements('token',
      if ($regex) then tokenize(string($text[1]), $regex)[.] else catchword-support:characters($text))"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.split">
    <xsl:param name="text"/>
    <xsl:param name="separator" catchword-support:default="' '"/>
    <xsl:sequence select="catchword-support:elements('token',
      if (string($separator[1])) then tokenize(string($text[1]), catchword-support:regex-for($separator))[.]
      else catchword-support:characters($text))"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.concat">
    <xsl:param name="nodes"/>
    <xsl:sequence select="string-join($nodes ! string())"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.padding">
    <xsl:param name="length"/>
    <xsl:param name="pattern" catchword-support:default="' '"/>
    <xsl:variable name="count" select="xs:integer((number($length[1])[. gt 0], 0)[1])"/>
    <xsl:sequence select="substring(string-join((1 to $count) ! string($pattern[1])), 1, $count)"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.align">
    <xsl:param name="value"/>
    <xsl:param name="field"/>
    <xsl:param name="alignment" catchword-support:default="'left'"/>
    <xsl:variable name="padding" select="string($field[1])"/>
    <xsl:variable name="text" select="substring(string($value[1]), 1, string-length($padding))"/>
    <xsl:variable name="room" select="string-length($padding) - string-length($text)"/>
    <xsl:variable name="before"
      select="if ($alignment = 'right') then $room else if ($alignment = 'center') then $room idiv 2 else 0"/>
    <xsl:sequence
      select="substring($padding, 1, $before) || $text || substring($padding, $before + string-length($text) + 1)"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.replace">
    <xsl:param name="text"/>
    <xsl:param name="searches"/>
    <xsl:param name="replacements"/>
    <xsl:variable name="from" select="$searches ! string()"/>
    <xsl:variable name="longest-first" select="sort($from[.], (), function($each) { -string-length($each) })"/>
    <xsl:value-of>
      <xsl:choose>
        <xsl:when test="exists($longest-first)">
          <xsl:analyze-string select="string($text[1])"
            regex="{string-join($longest-first ! catchword-support:regex-for(.), '|')}">
            <xsl:matching-substring>
              <xsl:value-of select="subsequence($replacements, index-of($from, .)[1], 1)"/>
            </xsl:matching-substring>
            <xsl:non-matching-substring><xsl:value-of select="."/></xsl:non-matching-substring>
          </xsl:analyze-string>
        </xsl:when>
        <xsl:otherwise><xsl:value-of select="$text[1]"/></xsl:otherwise>
      </xsl:choose>
    </xsl:value-of>
  </xsl:function>

  <xsl:function name="catchword-support:strings.encode-uri">
    <xsl:param name="text"/>
    <xsl:param name="escapes-reserved"/>
    <xsl:param name="encoding" catchword-support:default="'UTF-8'"/>
    <xsl:variable name="kept" select="'!*''()' || (if ($escapes-reserved) then '' else ';/?:@&amp;=+$,[]')"/>
    <xsl:sequence select="string-join(
      catchword-support:characters($text) ! (if (contains($kept, .)) then . else encode-for-uri(.)))"/>
  </xsl:function>

  <xsl:function name="catchword-support:strings.decode-uri">
    <xsl:param name="text"/>
    <xsl:param name="encoding" catchword-support:default="'UTF-8'"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="string($text[1])" regex="%[0-7][\dA-F]|%[C-F][\dA-F](%[89AB][\dA-F])+" flags="i">
        <xsl:matching-substring>
          <xsl:variable name="digits" select="catchword-support:characters(translate(upper-case(.), '%', ''))
            ! string-length(substring-before('0123456789ABCDEF', .))"/>
          <xsl:variable name="bytes"
            select="for $i in 1 to count($digits) idiv 2 return $digits[2 * $i - 1] * 16 + $digits[2 * $i]"/>
          <xsl:sequence select="codepoints-to-string(fold-left(tail($bytes),
            $bytes[1] mod (128, 32, 16, 8)[count($bytes)], function($code, $byte) { $code * 64 + $byte mod 64 }))"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces)"/>
  </xsl:function>
</xsl:stylesheet>
