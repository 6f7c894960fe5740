<?xml version="1.0" encoding="UTF-8"?>
<!-- JATS and NLM journal articles. The book is the issue. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/contribution.xsl"/>
  <xsl:import href="common/jats-entry.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="jats">
    <cw:recognize root="article" doctype="nlm jats taxonx niso" priority="50"/>
    <cw:recognize root="article" attribute="article-type dtd-version" priority="40"/>
    <cw:recognize root="article" namespace="#any" child="front processing-meta" priority="30"/>
    <cw:skip except-in="title article-title alt-title source journal-title subject collab string-name"
      elements="p ref fig fig-group table-wrap table-wrap-group disp-formula disp-quote list def-list boxed-text
        supplementary-material floats-group fn-group aff author-notes abstract trans-abstract kwd-group permissions
        history funding-group counts custom-meta-group nomenclature xref email uri contrib-id self-uri"/>
  </cw:format>

  <xsl:template match="/">
    <xsl:for-each select="if (namespace-uri(*)) then _:bare(*) else *">
      <xsl:call-template name="_:chapter">
        <!-- The DTD's default is English. -->
        <xsl:with-param name="language"
          select="string((@xml:lang, 'en')[1]) ! (if (contains(., '-')) then . else lower-case(.))"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="cw:book">
    <xsl:variable name="journal" select="front/journal-meta"/>
    <xsl:variable name="issn" select="_:issn($journal)"/>
    <xsl:variable name="name" select="if ($issn) then $issn else _:plain(($journal/journal-id, _:journal-titles($journal)))"/>
    <xsl:sequence select="if (not($name)) then _:folder-book()
      else string-join(($name, _:numbering(., ('v', 'i'))) ! translate(., '/\ ', '---'), '/')"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:variable name="journal" select="front/journal-meta"/>
    <xsl:variable name="name"
      select="_:plain((_:journal-titles($journal), $journal/journal-id)) ! (if (.) then . else _:issn($journal))"/>
    <xsl:if test="$name">
      <xsl:sequence select="string-join(($name, _:numbering(., ('volume ', 'issue '))), ', ')"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="_:book-metadata">
    <xsl:sequence select="_:fields('issn', _:issn(front/journal-meta)),
      _:fields('publisher', _:plain(front/journal-meta/publisher/publisher-name))"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:title">
    <xsl:variable name="title"
      select="_:rich(front/article-meta ! (title-group/article-title, title-group/alt-title, product/source))"/>
    <xsl:sequence select="if ($title) then _:as-one($title) else _:stem($file)"/>
  </xsl:template>

  <!-- Numbers of one width between dots, which every collation orders alike. The first tells the kind of key. -->
  <xsl:template match="*" mode="cw:sort">
    <xsl:variable name="meta" select="(front/article-meta)[1]"/>
    <xsl:variable name="page" select="lower-case(normalize-space($meta/fpage[1]))"/>
    <xsl:variable name="place" select="lower-case(normalize-space($meta/elocation-id[1]))"/>
    <xsl:variable name="numbers" as="xs:string*">
      <xsl:choose>
        <xsl:when test="$page">
          <xsl:sequence select="
            if (not(translate($page, 'ivxlcdm', ''))) then ('1', string(_:roman($page)))
            else (if (contains('0123456789', substring($page, 1, 1))) then '2' else '3', _:numbers($page))"/>
          <!-- Of two articles that start on one page, the one that ends first comes first. -->
          <xsl:sequence select="'0', _:numbers(($meta/fpage/@seq, '0')[1]), '0', _:numbers(($meta/lpage, $page)[1])"/>
        </xsl:when>
        <xsl:when test="$place">
          <xsl:sequence select="'4', _:numbers($place), '0', _:numbers(($meta/elocation-id/@seq)[1])"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="'5', _:date($meta/pub-date)"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <_:derived>{string-join((head($numbers), tail($numbers) ! (substring('000000000', string-length() + 1) || .)), '.')}</_:derived>
  </xsl:template>

  <xsl:template match="*" mode="_:entry-content">
    <xsl:for-each select="_:doi((front/article-meta)[1])[.]">
      <xsl:attribute name="cw:identity" select="'doi:' || lower-case(.)"/>
    </xsl:for-each>
    <xsl:next-match/>
  </xsl:template>

  <xsl:function name="_:issn" as="xs:string">
    <xsl:param name="journal" as="element()*"/>
    <xsl:variable name="all" select="$journal/issn"/>
    <xsl:variable name="issn" select="upper-case(_:plain((
      $all[(@pub-type | @publication-format) = ('epub', 'epub-ppub', 'electronic', 'online', 'online-only', 'eissn')],
      $all[(@pub-type | @publication-format) = ('ppub', 'print')], $all, $journal/issn-l)))"/>
    <xsl:sequence select="if (substring($issn, 5, 1) eq '-') then $issn
      else replace($issn, '^([0-9]{4})[\p{Pd} ]?([0-9]{3}[0-9X])$', '$1-$2')"/>
  </xsl:function>

  <xsl:function name="_:journal-titles" as="element()*">
    <xsl:param name="journal" as="element()*"/>
    <xsl:sequence select="$journal ! (journal-title-group/journal-title, journal-title,
      journal-title-group/abbrev-journal-title, abbrev-journal-title)"/>
  </xsl:function>

  <!-- The volume and the issue, whichever an article has, each after its prefix. -->
  <xsl:function name="_:numbering" as="xs:string*">
    <xsl:param name="article" as="element()"/>
    <xsl:param name="prefixes" as="xs:string+"/>
    <xsl:for-each select="head($article/front/article-meta) ! (if (volume or issue) then . else volume-issue-group[1])">
      <xsl:sequence select="normalize-space(volume[1])[.] ! ($prefixes[1] || .),
        normalize-space(issue[1])[.] ! ($prefixes[2] || .)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Each run of digits, and the code point of each letter. -->
  <xsl:function name="_:numbers" as="xs:string*">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:choose>
      <xsl:when test="not(translate($text, '0123456789', ''))">
        <xsl:sequence select="$text[.]"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:analyze-string select="lower-case($text)" regex="([0-9]+)|\p{{L}}">
          <xsl:matching-substring>
            <xsl:sequence select="if (regex-group(1)) then . else string(string-to-codepoints(.))"/>
          </xsl:matching-substring>
        </xsl:analyze-string>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="_:roman" as="xs:integer">
    <xsl:param name="numeral" as="xs:string"/>
    <xsl:variable name="values" select="string-to-codepoints(translate($numeral, 'ivxlcdm', '1234567'))
      ! (let $rank := . - 48 return (1, 5, 10, 50, 100, 500, 1000)[$rank])"/>
    <xsl:sequence select="sum(for $i in 1 to count($values) return
      if ($values[$i] lt $values[$i + 1]) then -$values[$i] else $values[$i])"/>
  </xsl:function>

  <!-- Year, month and day of the article's own publication, in preference to that of its issue. -->
  <xsl:function name="_:date" as="xs:string*">
    <xsl:param name="dates" as="element()*"/>
    <xsl:for-each select="($dates[(@pub-type | @publication-format) = ('epub', 'electronic')][day], $dates[day], $dates)[1]">
      <xsl:variable name="month" select="lower-case(normalize-space(month[1]))"/>
      <xsl:variable name="named" select="index-of(
        ('jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'), substring($month, 1, 3))"/>
      <xsl:sequence select="if (year)
        then (_:numbers(year[1]), ($named ! string(), _:numbers($month), '0')[1], _:numbers(day[1]))
        else _:numbers(@iso-8601-date)"/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
