<?xml version="1.0" encoding="UTF-8"?>
<!-- What a TEI file says of the work that it is a piece of, and of its place there. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- The title element that names the work: one of a higher level, else the series. -->
  <xsl:function name="_:stated-work" as="element()?">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="titles" select="_:header-titles($root)"/>
    <xsl:sequence select="($titles[@level = 'm'][$titles/@level = 'a'],
      $titles[@level = ('j', 's') or @type = ('series', 'collection')],
      $root/*:teiHeader/*:fileDesc/*:seriesStmt/*:title)[_:plain(.)][1]"/>
  </xsl:function>

  <!-- The words before the colon of a complete title may name the work, or only this piece. -->
  <xsl:template match="*" mode="cw:book-title">
    <xsl:variable name="stated" select="_:stated-work(.)"/>
    <xsl:choose>
      <xsl:when test="$stated">
        <xsl:sequence select="_:plain($stated)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="substring-before(_:plain(_:header-titles(.)[@type = ('complete', 'full')]), ': ' || _:title-of(.))[.]">
          <_:derived>{.}</_:derived>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The identifiers of the piece itself, in its header or at the top of its text. -->
  <xsl:function name="_:identifiers" as="element()*">
    <xsl:param name="root" as="element()"/>
    <xsl:sequence select="$root/*:teiHeader/*:fileDesc/(*:publicationStmt | *:seriesStmt | *:sourceDesc/*:bibl
        | *:sourceDesc/*:biblStruct/(. | *:analytic | *:monogr | *:monogr/*:imprint))/(*:idno | *:biblScope),
      ($root[_:is-div(.)], $root/*:text/*:body/(. | *[_:is-div(.)][1]/(. | *[_:is-div(.)][1])))/(. | *:ab | *:head)/*:idno"/>
  </xsl:function>

  <xsl:template match="*" mode="_:sequence">
    <xsl:sequence select="normalize-space((_:identifiers(.)[(@type, @unit) = 'entry'] ! (text()[normalize-space()], @n, @from),
      @n, *:text/@n, *:text/*:body[count(*[_:is-div(.)]) eq 1]/*[_:is-div(.)]/@n)[1])"/>
  </xsl:template>

  <xsl:template match="*" mode="_:filing-form">
    <xsl:variable name="text" select="(., _:only-div(.)) ! (., (., *:text/*:body) ! *[_:is-entry(.)][last() eq 1])"/>
    <xsl:variable name="title" select="_:title-elements(.)[1]"/>
    <xsl:sequence select="string((@sortKey, _:header-titles(.)[@type = ('sort', 'filing')], $text/@sortKey,
      $title/@sortKey, $title/*[normalize-space() eq normalize-space($title)]/@sortKey,
      $text/(. | *:head)/*:index/*:term[normalize-space() eq _:plain($title)]/@sortKey)[1])"/>
  </xsl:template>

  <!-- "front" or "back", for a piece that is all front or back matter. -->
  <xsl:function name="_:matter" as="xs:string?">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="filled" select="$root/(self::*:text | *:text)/(*:front | *:body | *:group | *:back)[.//text()[normalize-space()]]"/>
    <xsl:variable name="signs" select="local-name($root), $filled[last() eq 1] ! local-name(),
      ($root, $root/*:text, _:only-div($root)[not(_:is-div($root))], _:identifiers($root)) ! lower-case(translate(@type, ' _-', ''))"/>
    <xsl:sequence select="head($signs[. = ('front', 'back', 'frontmatter', 'backmatter')] ! substring-before(. || 'matter', 'matter'))"/>
  </xsl:function>

  <!-- The cw:piece of the root in context. -->
  <xsl:template name="_:piece-directive">
    <xsl:variable name="book-title" as="item()*">
      <xsl:apply-templates select=".[not($_:is-whole-book)]" mode="cw:book-title"/>
    </xsl:variable>
    <xsl:variable name="chained" select="(., *:text, _:only-div(.)[not(_:is-div(current()))])[@next or @prev][1]"/>
    <cw:piece ids="{distinct-values((., *:text, $chained) ! (@xml:id, @id))}">
      <xsl:copy-of select="$chained/(@next | @prev)"/>
      <xsl:for-each select="_:matter(.)">
        <xsl:attribute name="matter" select="."/>
      </xsl:for-each>
      <!-- The issues of a journal are not one work. -->
      <xsl:if test="_:join($book-title) and not(_:stated-work(.)/@level = 'j')">
        <xsl:attribute name="work" select="_:join($book-title)"/>
      </xsl:if>
      <xsl:if test="$book-title instance of element(_:derived)">
        <xsl:attribute name="guessed" select="'true'"/>
      </xsl:if>
      <xsl:if test="$_:is-whole-book">
        <xsl:attribute name="sort">
          <xsl:apply-templates select="." mode="cw:sort">
            <xsl:with-param name="_:title" select="_:book-title(.)" tunnel="yes"/>
          </xsl:apply-templates>
        </xsl:attribute>
        <xsl:attribute name="by-title" select="$order eq 'title'"/>
      </xsl:if>
    </cw:piece>
  </xsl:template>
</xsl:stylesheet>
