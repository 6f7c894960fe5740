<?xml version="1.0" encoding="UTF-8"?>
<!-- What an article or an issue file tells its book about the issue. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="jats-issue.xsl"/>

  <!-- The cw:issue directive. A year can be added only to the built-in's own book and title. The context is the root. -->
  <xsl:template name="_:issue-directive">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <xsl:variable name="steps" select="_:issue-steps($issue)"/>
    <cw:issue number="{string-join($steps, '/')}">
      <xsl:if test="empty($issue?volume) and exists($issue?issue) and _:is-in-own-book(.) and _:is-cover-date($issue?date)">
        <xsl:variable name="year" select="_:date-parts($issue?date)[1]"/>
        <xsl:attribute name="year" select="$year"/>
        <xsl:attribute name="book" select="_:book-uri(string-join(($issue?id, 'y' || $year, $steps), '/'))"/>
        <xsl:if test="_:book-title(.) eq _:issue-name($issue, ())">
          <xsl:attribute name="title" select="_:issue-name($issue, $year)"/>
        </xsl:if>
      </xsl:if>
    </cw:issue>
  </xsl:template>

  <!-- What the issue is, for a book that is the issue. A volume with no issues has only a year, and no theme. -->
  <xsl:template name="_:issue-metadata">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <journal id="{$issue?id}">{$issue?name}</journal>
    <xsl:for-each select="$issue?volume">
      <volume>{.}</volume>
    </xsl:for-each>
    <xsl:for-each select="$issue?issue">
      <issue>{.}</issue>
    </xsl:for-each>
    <xsl:variable name="is-whole" select="exists($issue?issue) or exists($issue?meta/self::issue-meta)"/>
    <xsl:for-each select="$issue?date[exists(($issue?volume, $issue?issue))]">
      <xsl:variable name="parts" select="_:date-parts(.)[$is-whole or position() eq 1]"/>
      <date when="{string-join($parts, '-')}">{if ($is-whole) then _:date-text(., $parts) else $parts}</date>
    </xsl:for-each>
    <xsl:if test="exists(($issue?volume, $issue?issue))">
      <xsl:sequence select="_:fields('issue-title', _:plain($issue?meta ! ((., issue-title-group, volume-issue-group[1])
        ! issue-title, supplement/(title | named-content[@content-type = 'supplement-title']))))"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
