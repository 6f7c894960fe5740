<?xml version="1.0" encoding="UTF-8"?>
<!-- Reference lists in JATS and BITS. A citation that is only elements gets its punctuation here. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:template match="ref-list">
    <section>
      <xsl:sequence select="_:common(.), _:attribute('id', _:id(.))"/>
      <xsl:if test="title or not(parent::ref-list | ../title)">
        <_:heading>
          <xsl:apply-templates select="label, title/node()"/>
          <xsl:value-of select="'References'[not(current()/title)]"/>
        </_:heading>
      </xsl:if>
      <xsl:call-template name="_:references">
        <xsl:with-param name="content" select="* except (title | label)"/>
      </xsl:call-template>
    </section>
  </xsl:template>

  <xsl:template name="_:references">
    <xsl:param name="content" as="element()*"/>
    <xsl:for-each-group select="$content" group-adjacent="exists(self::ref)">
      <xsl:choose>
        <xsl:when test="self::ref">
          <ul class="references"><xsl:apply-templates select="current-group()"/></ul>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="current-group()"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="ref">
    <li>
      <xsl:sequence select="_:common(.)"/>
      <xsl:call-template name="_:joined">
        <xsl:with-param name="by" select="' '"/>
      </xsl:call-template>
    </li>
  </xsl:template>

  <xsl:template match="citation-alternatives">
    <xsl:sequence select="_:anchor(.)"/>
    <xsl:apply-templates select="(mixed-citation, *)[1]"/>
  </xsl:template>

  <xsl:template match="element-citation | nlm-citation | mixed-citation | citation | product">
    <span>
      <xsl:sequence select="_:common(.)"/>
      <xsl:choose>
        <xsl:when test="text()[normalize-space()]">
          <xsl:call-template name="_:spaced"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:for-each select="*">
            <xsl:apply-templates select="."/>
            <xsl:value-of select="_:punctuation(., following-sibling::*[1])"/>
          </xsl:for-each>
        </xsl:otherwise>
      </xsl:choose>
    </span>
  </xsl:template>

  <!-- What stands between two parts of a citation, or after its last. -->
  <xsl:function name="_:punctuation" as="xs:string">
    <xsl:param name="part" as="element()"/>
    <xsl:param name="next" as="element()?"/>
    <xsl:variable name="names" select="'name', 'string-name', 'collab', 'etal'"/>
    <xsl:variable name="this" select="name($part)"/>
    <xsl:variable name="that" select="name($next)"/>
    <xsl:sequence select="(')'[$this eq 'issue'] ||
      (if ($that eq 'issue') then (if ($this eq 'volume') then '(' else ' (')
      else if ($this = $names and $that = $names) then ', '
      else if ($this eq 'fpage' and $that eq 'lpage') then '–'
      else if ($this = ('volume', 'issue') and $that = ('fpage', 'page-range', 'elocation-id')) then ': '
      else if ($this eq 'publisher-loc' and $that eq 'publisher-name') then ': '
      else if ($this = ('year', 'month', 'day') and $that = ('year', 'month', 'day')) then ' '
      else if ($this = ('year', 'month', 'day') and $that eq 'volume') then '; '
      else if ($this eq 'label' or $part/descendant-or-self::*[last()]/self::etal
        or matches($part, '[.?!,;:]\s*$')) then ' '
      else '. '))"/>
  </xsl:function>

  <!-- Mixed content, with a separator between parts that have none. -->
  <xsl:template name="_:spaced">
    <xsl:for-each select="node()">
      <xsl:variable name="next" select="following-sibling::node()[self::* or normalize-space()][1][self::*]"/>
      <xsl:apply-templates select="."/>
      <xsl:value-of select="if (not(self::* and $next)) then ()
        else if ((self::name | self::string-name) and $next/(self::name | self::string-name | self::collab | self::etal))
          then ', '
        else if (self::fpage and $next/self::lpage) then '–'
        else ' '[not($next/(self::sup | self::sub))]"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="person-group">
    <xsl:choose>
      <xsl:when test="text()[normalize-space()]">
        <xsl:call-template name="_:spaced"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="_:joined"/>
        <xsl:if test="@person-group-type = 'editor' and not(../text()[normalize-space()])"> (ed.)</xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="name | string-name[not(text()[normalize-space()])]">
    <xsl:call-template name="_:joined">
      <xsl:with-param name="by" select="' '"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="etal[not(normalize-space())]">et al.</xsl:template>

  <xsl:template match="source">
    <xsl:call-template name="_:as">
      <xsl:with-param name="tag" select="'cite'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="pub-id[@pub-id-type = 'doi'][starts-with(normalize-space(), '10.')]">
    <a href="https://doi.org/{_:encode-path(normalize-space())}">{.}</a>
  </xsl:template>

  <xsl:template match="pub-id[@pub-id-type = 'pmid'][not(../text()[normalize-space()])]">PMID {.}</xsl:template>

  <xsl:template match="object-id[@pub-id-type = 'pmid']">
    <xsl:text> </xsl:text>
    <span class="identifier">PMID&#160;{.}</span>
  </xsl:template>
</xsl:stylesheet>
