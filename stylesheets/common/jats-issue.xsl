<?xml version="1.0" encoding="UTF-8"?>
<!-- The issue that an article or an issue file names. $meta is an article-meta or an issue-meta. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- "id" is empty where the drop names no journal. jats.xsl keeps the drop's own in $_:issue. -->
  <xsl:function name="_:issue-of">
    <xsl:param name="root"/>
    <xsl:variable name="journal" select="$root/(front | .)/journal-meta"/>
    <xsl:variable name="meta" select="head($root/(front/article-meta | issue-meta))"/>
    <xsl:variable name="numbers" select="$meta ! (if (volume or issue) then . else (volume-issue-group, .)[1])"/>
    <xsl:variable name="issn" select="_:issn($journal)"/>
    <xsl:variable name="volume" select="_:designation($numbers/volume[1])"/>
    <xsl:variable name="issue" select="_:issue-number($numbers, $meta)"/>
    <!-- Production systems put zeros where an article has no volume yet. -->
    <xsl:variable name="is-placed" select="$volume ne '0' or not($issue = ('', '0'))"/>
    <xsl:sequence select="map {
      'meta': $meta, 'journal': $journal, 'issn': $issn, 'volume': $volume[.][$is-placed], 'issue': $issue[.][$is-placed],
      'id': translate(if ($issn) then $issn else _:plain(($journal/journal-id, _:journal-titles($journal))), '/\ ', '---'),
      'name': _:plain((_:journal-titles($journal), $journal/journal-id)) ! (if (.) then . else $issn),
      'date': _:issue-date($meta)}"/>
  </xsl:function>

  <!-- The steps of the book's URI after the journal. -->
  <xsl:function name="_:issue-steps">
    <xsl:param name="issue"/>
    <xsl:sequence select="($issue?volume ! ('v' || .), $issue?issue ! ('i' || .)) ! translate(., '/\ ', '---')"/>
  </xsl:function>

  <xsl:function name="_:issue-name">
    <xsl:param name="issue"/>
    <xsl:param name="year"/>
    <xsl:variable name="numbers" select="$issue?volume ! ('volume ' || .), $issue?issue ! ('issue ' || .)"/>
    <xsl:sequence select="string-join(($issue?name, $year, $numbers, 'online first'[empty($numbers)]), ', ')"/>
  </xsl:function>

  <xsl:function name="_:issn" as="xs:string">
    <xsl:param name="journal" as="element()*"/>
    <xsl:variable name="all" select="$journal/issn"/>
    <xsl:variable name="issn" select="upper-case(_:plain((
      $all[(@pub-type | @publication-format) = ('epub', 'epub-ppub', 'electronic', 'online', 'online-only', 'eissn')],
      $all[(@pub-type | @publication-format) = ('ppub', 'print')], $all, $journal/issn-l)))"/>
    <xsl:sequence select="if (substring($issn, 5, 1) eq '-') then $issn
      else replace($issn, '^([0-9]{4})[\p{Pd}− ]?([0-9]{3}[0-9X])$', '$1-$2')"/>
  </xsl:function>

  <xsl:function name="_:journal-titles" as="element()*">
    <xsl:param name="journal" as="element()*"/>
    <xsl:sequence select="$journal ! (journal-title-group/journal-title, journal-title,
      journal-title-group/abbrev-journal-title, abbrev-journal-title)"/>
  </xsl:function>

  <!-- A volume's or an issue's number in one spelling. It is empty for a placeholder. -->
  <xsl:function name="_:designation">
    <xsl:param name="element"/>
    <xsl:variable name="text" select="normalize-space($element)"/>
    <xsl:sequence select="
      if (not(translate($text, '0123456789', '')) and not(starts-with($text, '0'))) then $text
      else if (matches($text, '^(n/?a|aop|ahead.?of.?print|online.?first|in.?press|forthcoming|early.?view|[\p{Pd}?])$', 'i'))
      then ''
      else $text => replace(' ?[\p{Pd}−]+ ?', '-') => replace('(^|[^0-9.])0+([0-9])', '$1$2')"/>
  </xsl:function>

  <!-- Such as "2 Pt 1" or "2 Suppl 1", which is how a file with no element for those writes them too. -->
  <xsl:function name="_:issue-number">
    <xsl:param name="numbers"/>
    <xsl:param name="meta"/>
    <xsl:variable name="typed" select="$numbers/issue[contains(lower-case(@content-type), 'suppl')]"/>
    <xsl:variable name="issue" select="_:designation(($numbers/issue except $typed)[1])"/>
    <xsl:variable name="part" select="($numbers | $meta)/issue-part[normalize-space()][1]"/>
    <xsl:variable name="supplement" select="head(($typed, ($numbers | $meta)/supplement)[normalize-space()])"/>
    <xsl:sequence select="if (not($part or $supplement)) then $issue else normalize-space(string-join((
      $issue[. ne '0'],
      $part[1] ! ('Pt ' || replace(_:designation(.), '^(part|pt)([^\p{L}\p{N}]+|([0-9]))', '$3', 'i')),
      $supplement[not(matches($issue, 'sup|(^|[^\p{L}])s ?[0-9]', 'i'))] ! ('Suppl ' || _:supplement-number(.))), ' '))"/>
  </xsl:function>

  <!-- The element may hold a number, a name, or a sentence on who paid for the supplement. -->
  <xsl:function name="_:supplement-number">
    <xsl:param name="supplement"/>
    <xsl:variable name="text" select="_:designation(string-join($supplement/text(), ' '))"/>
    <xsl:variable name="numbered" select="'^(.*sup\p{L}*|s)[^\p{L}\p{N}]*(no\.? ?)?([0-9]+\p{L}?)([^\p{L}\p{N}].*)?$'"/>
    <xsl:sequence select="if (matches($text, $numbered, 'i')) then replace($text, $numbered, '$3', 'i')
      else replace($text, '^sup(p|pl|l|p?l[eé]ment[oe]?)?([^\p{L}\p{N}]+|$)', '', 'i')[string-length() le 40]"/>
  </xsl:function>

  <!-- The date of the collection, else of the print, else one too coarse to be the article's own. -->
  <xsl:function name="_:issue-date">
    <xsl:param name="meta"/>
    <xsl:variable name="dates" select="$meta/pub-date[year[normalize-space()] or @iso-8601-date]"/>
    <xsl:sequence select="head(($dates[(@pub-type | @date-type) = ('collection', 'ecollection', 'cover', 'issue', 'issue-pub')],
      $dates[_:is-cover-date(.)], $dates[not(day)][not(@date-type | @pub-type) or (@date-type | @pub-type) = ('pub', 'epub')]
        [empty(_:date-parts(.)[3])])[exists(_:date-parts(.))])"/>
  </xsl:function>

  <xsl:function name="_:is-cover-date">
    <xsl:param name="date"/>
    <xsl:sequence select="exists($date[parent::issue-meta
      or (@pub-type | @date-type) = ('collection', 'ecollection', 'cover', 'issue', 'issue-pub', 'ppub', 'epub-ppub', 'print')
      or @publication-format = 'print' and (not(@date-type) or @date-type = ('pub', 'publication', 'published'))])"/>
  </xsl:function>

  <!-- Year, month and day in digits, as far as they are given. -->
  <xsl:function name="_:date-parts">
    <xsl:param name="date"/>
    <xsl:for-each select="$date">
      <xsl:variable name="parts" select="if (year[normalize-space()])
        then (substring(normalize-space(year[1]), 1, 4), _:month(normalize-space(month[1])), normalize-space(day[1]))
        else tokenize(substring(normalize-space(@iso-8601-date), 1, 10), '-')"/>
      <xsl:variable name="end" select="head((index-of($parts ! (not(translate(., '0', ''))
        or boolean(translate(., '0123456789', ''))), true()), 4))"/>
      <xsl:sequence select="$parts[position() lt $end] ! (if (string-length() eq 1) then '0' || . else .)"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:variable name="_:months" select="'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
    'September', 'October', 'November', 'December'"/>

  <xsl:function name="_:month">
    <xsl:param name="text"/>
    <xsl:sequence select="if (not(translate($text, '0123456789', ''))) then $text
      else string(index-of($_:months ! lower-case(substring(., 1, 3)), lower-case(substring($text, 1, 3))))"/>
  </xsl:function>

  <!-- Such as "March 1987" or "Spring 1987". A range of months or years stays as it is written. -->
  <xsl:function name="_:date-text">
    <xsl:param name="date"/>
    <xsl:param name="parts"/>
    <xsl:variable name="written" select="normalize-space(($date/season, $date/month)[1])"/>
    <xsl:variable name="month" select="if ($date/season or contains(translate($written, '–/', '--'), '-')) then $written
      else ($parts[2] ! (let $number := xs:integer(.) return $_:months[$number]), $written[translate(., '0', '')])[1]"/>
    <xsl:sequence select="normalize-space(string-join(
      ($parts[3] ! string(xs:integer(.)), $month, ($date/year[normalize-space()], $parts)[1]), ' '))"/>
  </xsl:function>
</xsl:stylesheet>
