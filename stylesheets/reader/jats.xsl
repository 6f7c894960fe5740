<?xml version="1.0" encoding="UTF-8"?>
<!-- A JATS or NLM article. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  xmlns="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="common/jats.xsl"/>
  <xsl:import href="../common/jats-issue.xsl"/>

  <xsl:template match="document-node()[namespace-uri(*)]">
    <xsl:apply-templates select="_:bare(*)/.."/>
  </xsl:template>

  <xsl:template match="*" mode="_:page">
    <xsl:variable name="meta" select="(front/article-meta)[1]"/>
    <xsl:variable name="issue" select="_:issue-of(.)"/>
    <!-- For its citation: the day that it came out, else whatever date it has. -->
    <xsl:variable name="dates" select="$meta/pub-date[exists(_:date-parts(.))]
      [every $type in (@pub-type | @date-type) satisfies $type = ('pub', 'epub', 'publication', 'published', 'original-publication')
        or _:is-cover-date(.)]"/>
    <xsl:sequence select="_:attribute('data-published',
      string-join(_:date-parts(head(($dates[not(_:is-cover-date(.))], $dates))), '-'))"/>
    <xsl:call-template name="_:front">
      <xsl:with-param name="meta" select="$meta"/>
      <xsl:with-param name="source" select="normalize-space(_:plain(front/journal-meta//journal-title) || ' ' || $issue?volume
        || ' ' || $issue?issue ! (if ($issue?volume) then '(' || . || ')' else .)),
        'online first'[$issue?id and empty(($issue?volume, $issue?issue))], _:plain(($issue?date, $meta/pub-date) ! year)"/>
    </xsl:call-template>
    <!-- Floats are set after the text that refers to them, not after the references. -->
    <xsl:apply-templates select="body, floats-group, floats-wrap, * except (front | body | floats-group | floats-wrap),
      front/* except front/(journal-meta | article-meta)"/>
    <xsl:call-template name="_:small-print">
      <xsl:with-param name="meta" select="$meta"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
