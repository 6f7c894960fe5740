<?xml version="1.0" encoding="UTF-8"?>
<!-- Alternatives and spaces in a TEI transcription. One reading stands in the sentence, and the others are kept beside it. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*:space">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:text> </xsl:text>
    <xsl:for-each select="*[normalize-space()]">
      <span class="variant">[<xsl:apply-templates/>] </span>
    </xsl:for-each>
  </xsl:template>

  <!-- The others follow in brackets. Within a word they are its tooltip, and in a heading a note. -->
  <xsl:template match="*:choice">
    <xsl:param name="_:in-heading" select="false()" tunnel="yes"/>
    <xsl:variable name="reading" select="_:reading(.)"/>
    <xsl:variable name="others" select="(* except $reading)[node()]"/>
    <xsl:variable name="in-word" select="$others and not($others//(*:note | @xml:id))
      and following-sibling::node()[1][self::text() or self::*:choice][matches(., '^[\p{L}\p{M}]')]"/>
    <span>
      <xsl:sequence select="_:common(.), _:attribute('title', string-join($others[$in-word] ! _:plain(.), ', '))"/>
      <xsl:apply-templates select="$reading"/>
    </span>
    <xsl:choose>
      <xsl:when test="$in-word or not($others)"/>
      <xsl:when test="$_:in-heading">
        <_:note id="{_:position-id(.)}">
          <xsl:call-template name="_:joined">
            <xsl:with-param name="items" select="$others"/>
          </xsl:call-template>
        </_:note>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$others">
          <span class="variant"> [<xsl:apply-templates select="."/>]</span>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:app">
    <xsl:variable name="reading" select="_:reading(.)"/>
    <xsl:apply-templates select="$reading/node()"/>
    <xsl:sequence select="_:anchor($reading)"/>
    <xsl:if test="(* except $reading) or $reading/@wit">
      <_:note id="{_:id(.)}">
        <xsl:call-template name="_:apparatus">
          <xsl:with-param name="shown" select="$reading"/>
        </xsl:call-template>
      </_:note>
    </xsl:if>
  </xsl:template>

  <!-- An apparatus that is kept apart from the text is read where it stands. -->
  <xsl:template match="*:listApp/*:app | *[_:is-div(.)]/*:app[@from or @loc]">
    <div>
      <xsl:sequence select="_:common(.), @loc ! (. || ' ')"/>
      <xsl:call-template name="_:apparatus"/>
    </div>
  </xsl:template>

  <!-- Such as "rose A] ran B; om. C". The reading that is shown in the text is repeated without its notes and ids. -->
  <xsl:template name="_:apparatus">
    <xsl:param name="shown" as="element()?"/>
    <xsl:variable name="groups" select=". | *:rdgGrp | *:rdgGrp/*:rdgGrp"/>
    <xsl:iterate select="$groups/* except $groups">
      <xsl:param name="before" select="''"/>
      <xsl:variable name="is-reading" select="exists(self::*:lem | self::*:rdg)"/>
      <xsl:value-of select="if ($before and not($is-reading)) then ' '[not(matches(current(), '^[,;:.]'))] else $before"/>
      <xsl:choose>
        <xsl:when test="$is-reading and not(* or normalize-space())"><i>om.</i></xsl:when>
        <xsl:when test=". is $shown">{_:opening-words(.)}</xsl:when>
        <xsl:otherwise>
          <span><xsl:sequence select="_:common(.)"/><xsl:apply-templates/></span>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:value-of select="(@wit, @source, ../self::*:rdgGrp/@wit)[1] ! (' ' || translate(., '#', ''))"/>
      <xsl:next-iteration>
        <xsl:with-param name="before" select="if (self::*:lem) then '] ' else if ($is-reading or not($before)) then '; ' else $before"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:template>
</xsl:stylesheet>
