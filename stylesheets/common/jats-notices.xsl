<?xml version="1.0" encoding="UTF-8"?>
<!-- Retractions, corrections and their like: what a notice says of its article, and an article of its notice. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  xmlns:_="urn:catchword:private" exclude-result-prefixes="#all" expand-text="yes">

  <!-- By article-type, which is also what a link to such a notice may be typed as. -->
  <xsl:variable name="_:notice-types" select="map {
    'retraction': 'retraction', 'withdrawal': 'retraction', 'removal': 'retraction',
    'partial-retraction': 'partial-retraction', 'expression-of-concern': 'expression-of-concern',
    'concern': 'expression-of-concern', 'correction': 'correction', 'erratum': 'correction', 'corrigendum': 'correction',
    'addendum': 'addendum'}"/>

  <!-- By the type of a notice's link to its article. -->
  <xsl:variable name="_:noticed-types" select="map {
    'retracted-article': 'retraction', 'withdrawn-article': 'retraction', 'partially-retracted-article': 'partial-retraction',
    'object-of-concern': 'expression-of-concern', 'expression-of-concern-article': 'expression-of-concern',
    'corrected-article': 'correction', 'addended-article': 'addendum'}"/>

  <!-- The cw:notice directives of the article in context. -->
  <xsl:template name="_:notices">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <xsl:variable name="own" select="$_:notice-types(lower-case(normalize-space(@article-type)))"/>
    <xsl:variable name="links" select="$issue?meta/(related-article | related-object) | (body | back)//related-article"/>
    <xsl:if test="$own or $links">
      <xsl:variable name="doi" select="lower-case(_:doi($issue?meta))"/>
      <xsl:variable name="forward" select="$links[if ($own) then ends-with(_:link-type(.), '-forward') else true()]
        [exists($_:notice-types(substring-before(_:link-type(.) || '-forward', '-forward')))]"/>
      <xsl:variable name="typed" select="($links except $forward)[exists(_:type-of-link(.))]"/>
      <xsl:variable name="back" select="if ($typed) then $typed[$own or lower-case(_:related-doi(.)) ne $doi or not($doi)]
        else ($links except $forward)[$own][self::related-article][parent::article-meta]"/>
      <!-- Older tag sets have only corrected-article for a link, whatever the notice is. -->
      <xsl:variable name="links-differ" select="count(distinct-values($typed ! _:type-of-link(.))) gt 1"/>
      <xsl:for-each select="$back">
        <xsl:variable name="type" select="_:type-of-link(.)"/>
        <xsl:sequence select="_:notice(., 'notice',
          if (not($own) or $links-differ or $type = 'retraction' and $own eq 'correction') then $type else $own, $issue)"/>
      </xsl:for-each>
      <xsl:if test="$own and not($back)">
        <cw:notice role="notice" type="{$own}" ids="{_:named-id('doi', $doi)}"/>
      </xsl:if>
      <xsl:sequence select="$forward
        ! _:notice(., 'article', $_:notice-types(substring-before(_:link-type(.) || '-forward', '-forward')), $issue)"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="_:link-type">
    <xsl:param name="link"/>
    <xsl:sequence select="lower-case(normalize-space(($link/@related-article-type, $link/@link-type)[1]))"/>
  </xsl:function>

  <xsl:function name="_:type-of-link">
    <xsl:param name="link"/>
    <xsl:sequence select="_:link-type($link) ! ($_:noticed-types(.), $_:notice-types(.))"/>
  </xsl:function>

  <xsl:function name="_:notice">
    <xsl:param name="link"/>
    <xsl:param name="role"/>
    <xsl:param name="type"/>
    <xsl:param name="issue"/>
    <xsl:for-each select="$link">
      <xsl:variable name="doi" select="_:related-doi(.)"/>
      <xsl:variable name="page" select="(@page, @elocation-id, fpage, elocation-id)[1]"/>
      <!-- A page is the least sure, and a DOI that is not here must not lead to whatever else starts on that page. -->
      <cw:notice role="{$role}" type="{$type}" doi="{$doi[lower-case(.) ne lower-case(_:doi($issue?meta))]}"
        title="{_:plain(article-title)}" ids="{_:named-id('doi', lower-case($doi)),
          @*:href[not($doi)] ! _:typed-id(../@ext-link-type, ., $issue?id), pub-id ! _:typed-id(@pub-id-type, ., $issue?id),
          $page[not($doi)] ! _:page-ids($issue?id, _:designation(($link/@vol, $link/volume)[1]),
            _:designation(($link/@issue, $link/issue)[1])[.], tokenize(normalize-space(), '[\p{Pd}]')[1])}"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:page-ids">
    <xsl:param name="journal"/>
    <xsl:param name="volume"/>
    <xsl:param name="issue"/>
    <xsl:param name="page"/>
    <xsl:sequence select="($issue, '') ! _:named-id('page:' || $journal || '/' || $volume || '/' || ., $page)"/>
  </xsl:function>
</xsl:stylesheet>
