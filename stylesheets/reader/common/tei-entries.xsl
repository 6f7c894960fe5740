<?xml version="1.0" encoding="UTF-8"?>
<!-- The entries of a TEI dictionary: each is one paragraph, with a line for each numbered sense and inner entry. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="*:entry | *:entryFree | *:superEntry" priority="1">
    <div class="entry">
      <xsl:sequence select="_:common(.), _:attribute('id', _:id(.))"/>
      <xsl:call-template name="_:entry-parts"/>
    </div>
  </xsl:template>

  <!-- Where the source has no text between the parts, it has left out the spaces and commas too. -->
  <xsl:template name="_:entry-parts">
    <xsl:choose>
      <xsl:when test="text()[normalize-space()]">
        <xsl:apply-templates mode="_:in-entry"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="*">
          <xsl:variable name="name" select="local-name()"/>
          <xsl:if test="position() gt 1">
            <xsl:value-of select="if (not($name = ('orth', 'cit', 'quote', 'def', 'tr', 'ref', 'sense'))
              or local-name(preceding-sibling::*[1]) ne $name or $name eq 'sense' and @n) then ' '
              else if ($name = ('def', 'sense') or @type = ('example', 'eg')) then '; ' else ', '"/>
          </xsl:if>
          <xsl:apply-templates select="." mode="_:in-entry"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="_:in-entry">
    <xsl:apply-templates select="." mode="#default"/>
  </xsl:template>

  <xsl:template match="*:sense[@n] | *:hom | *:re" mode="_:in-entry" priority="1">
    <div class="sense">
      <xsl:sequence select="_:common(.)"/>
      <xsl:for-each select="@n">
        <b>{.}</b>
        <xsl:text> </xsl:text>
      </xsl:for-each>
      <xsl:call-template name="_:entry-parts"/>
    </div>
  </xsl:template>

  <xsl:template match="*:form | *:gramGrp | *:sense | *:cit | *:quote | *:trans | *:tr | *:def | *:xr | *:dictScrap | *:bibl"
    mode="_:in-entry">
    <span>
      <xsl:sequence select="_:common(.)"/>
      <xsl:value-of select="'→ '[current()/self::*:xr[not(*:lbl) and not(text()[normalize-space()] and *)]]"/>
      <xsl:call-template name="_:entry-parts"/>
    </span>
  </xsl:template>

  <xsl:template match="*:cit[@type = ('example', 'eg')]/*:quote | *:eg | *:gram | *:pos | *:gen | *:number | *:case | *:per
    | *:tns | *:mood | *:iType | *:subc | *:colloc | *:usg | *:lbl" mode="_:in-entry">
    <i>
      <xsl:sequence select="_:common(.)"/>
      <xsl:call-template name="_:entry-parts"/>
      <xsl:value-of select="(@value, @norm)[1][not(current()/node())]"/>
    </i>
  </xsl:template>

  <xsl:template match="*:form[not(*)]" mode="_:in-entry">
    <b><xsl:sequence select="_:common(.)"/><xsl:apply-templates/></b>
  </xsl:template>

  <!-- Brackets set these apart, unless the source has its own punctuation. -->
  <xsl:template match="*:pron | *:etym | *:hyph | *:syll | *:note[not(@place = ('foot', 'bottom', 'end'))]" mode="_:in-entry">
    <xsl:variable name="marks" select="if (not(normalize-space()) or ../text()[normalize-space()] and not(self::*:note)
      or contains('/[(', substring(normalize-space(), 1, 1))) then ''
      else if (self::*:pron) then '//' else if (self::*:etym) then '[]' else '()'"/>
    <span>
      <xsl:sequence select="_:common(.)"/>
      <xsl:value-of select="substring($marks, 1, 1)"/>
      <xsl:call-template name="_:entry-parts"/>
      <xsl:value-of select="substring($marks, 2)"/>
    </span>
  </xsl:template>

  <!-- It stands for the headword. -->
  <xsl:template match="*:oRef[not(node())] | *:pRef[not(node())]">~</xsl:template>
</xsl:stylesheet>
