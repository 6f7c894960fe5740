<?xml version="1.0" encoding="UTF-8"?>
<!-- Which article a file is, and which version of it. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  xmlns:_="urn:catchword:private" exclude-result-prefixes="#all" expand-text="yes">

  <!--
    Files with one identity are versions of one article. What is published under another's DOI (a translation, a notice,
    a peer review, a book's chapter) is told apart from that, and from its like. The DOI of a whole gives no identity.
  -->
  <xsl:function name="_:identity">
    <xsl:param name="article"/>
    <xsl:variable name="meta" select="head($article/front/article-meta)"/>
    <xsl:variable name="doi" select="lower-case(_:doi($meta))"/>
    <xsl:if test="$doi and not(_:is-doi-of-whole($doi, $article/front))">
      <xsl:variable name="type" select="lower-case(normalize-space($article/@article-type))"/>
      <xsl:variable name="language" select="lower-case(substring-before(normalize-space($article/@xml:lang) || '-', '-'))"/>
      <xsl:variable name="named" select="$meta/(related-article | related-object) ! lower-case(_:related-doi(.))[.]"/>
      <xsl:variable name="is-notice" select="exists($_:notice-types($type))"/>
      <xsl:variable name="is-chapter" select="contains($type, 'chapter') or $article/front[*/isbn][not(journal-meta/issn)]"/>
      <!-- One that refers to another DOI, and not to this one, has a DOI of its own. -->
      <xsl:variable name="may-borrow" select="($is-notice or $type = $_:companion-types) and (empty($named) or $named = $doi)"/>
      <xsl:variable name="is-one-of-many"
        select="$is-chapter or $may-borrow and $type ne 'translation' and (not($is-notice) or exists($named))"/>
      <xsl:sequence select="string-join(('doi:' || $doi, $language[not(. = ('', 'en'))], $type[$may-borrow],
        $meta[$is-one-of-many] ! (_:plain(title-group/article-title),
          if ($is-chapter) then () else (_:authors(.)[1] ! _:person(.), _:pages(.)))[.]), ', ')"/>
    </xsl:if>
  </xsl:function>

  <xsl:variable name="_:companion-types" select="'translation', 'referee-report', 'reviewer-report', 'peer-review',
    'editor-report', 'decision-letter', 'aggregated-review-documents', 'author-comment', 'community-comment', 'reply',
    'author-response'"/>

  <xsl:function name="_:is-doi-of-whole">
    <xsl:param name="doi"/>
    <xsl:param name="front"/>
    <xsl:sequence select="$front/*/(journal-id | volume-id | issue-id)/lower-case(_:bare-doi(.)) = $doi
      or exists($front/*/isbn[normalize-space()][ends-with(translate($doi, '-', ''), lower-case(translate(., '- ', '')))])"/>
  </xsl:function>

  <!-- The cw:version directive. -->
  <xsl:template name="_:version">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <xsl:for-each select="$issue?meta">
      <xsl:variable name="stated" select="(. | article-version-alternatives)/article-version"/>
      <xsl:variable name="events" select="pub-history/event"/>
      <cw:version placed="{if (exists($issue?issue)) then 2 else count($issue?volume)}"
        stage="{_:stage($stated ! (@vocab-term, @article-version-type, .))}"
        number="{head((_:version-numbers($stated), _:doi-versions(article-id, _:doi(.)),
          if ($events) then _:last-number((_:version-numbers($events//article-version), _:version-numbers($events/event-desc),
            _:doi-versions($events/(article-id | self-uri/@*:href), _:doi(.)))) else ()))}"
        file-number="{if (contains(lower-case($file), 'v')) then _:file-version() else ()}"
        date="{_:last-date((pub-date[not(_:is-cover-date(.))], (history | pub-history | $events)/date, $events/pub-date)
          [not((@pub-type | @date-type) = $_:other-dates)])}"
        issue-date="{string-join(_:date-parts($issue?date), '-')}"/>
    </xsl:for-each>
  </xsl:template>

  <!-- They date the manuscript's way to the journal, or an archive's copy. -->
  <xsl:variable name="_:other-dates" select="'received', 'rev-request', 'rev-recd', 'resubmitted', 'accepted',
    'sent-for-review', 'pmc-release', 'nihms-submitted', 'collection', 'open-access'"/>

  <!-- The latest step of NISO's Journal Article Versions that any of the terms names, after its rank. -->
  <xsl:function name="_:stage">
    <xsl:param name="terms"/>
    <xsl:sequence select="max($terms ! normalize-space(translate(lower-case(.), '-_()’''', '    ')) ! (
      if (matches(., '(^| )([ce]vor|(corrected|enhanced|updated) (version of record|vor))( |$)'))
      then '6 corrected or enhanced version of record'
      else if (matches(., '(^| )(vor|version of record|published ?version|publishers version)( |$)')) then '5 version of record'
      else if (matches(., '^pf?$|(^| )proofs?( |$)')) then '4 proof'
      else if (matches(., '(^| )(a?am|poa|postprint|accepted ?(author )?(manuscript|version))( |$)')) then '3 accepted manuscript'
      else if (matches(., '(^| )(smur|submitted ?(manuscript|version)|reviewed preprint)( |$)')) then '2 under review'
      else if (matches(., '(^| )(ao|authors original|preprint)( |$)')) then '1 preprint'
      else ()))"/>
  </xsl:function>

  <!-- Such as 2, 1.1, v2 and "Version 2", but no date. -->
  <xsl:function name="_:version-numbers">
    <xsl:param name="elements"/>
    <xsl:for-each select="$elements ! (@designator, .)">
      <xsl:analyze-string select="normalize-space()" flags="i"
        regex="(^|^\p{{L}}*(vor|am) |(^|\W)(v|ver\.?|version|revision) ?)([0-9]{{1,3}}(\.[0-9]{{1,3}})*)($|[;,:)]|\.? \D|\.$)">
        <xsl:matching-substring>
          <xsl:sequence select="regex-group(5)"/>
        </xsl:matching-substring>
      </xsl:analyze-string>
    </xsl:for-each>
  </xsl:function>

  <!-- The number that a version's DOI adds to the article's, or that an id of a version ends with. -->
  <xsl:function name="_:doi-versions">
    <xsl:param name="ids"/>
    <xsl:param name="doi"/>
    <xsl:for-each select="$ids[not(@pub-id-type = ('pmid', 'pmc', 'pmcid'))]">
      <xsl:variable name="id" select="lower-case(normalize-space())"/>
      <xsl:variable name="added" select="substring-after($id, lower-case($doi))"/>
      <xsl:sequence select="
        if ($added and matches($added, '^([./_\-]|[./_\-]?v)[0-9]{1,3}$')) then replace($added, '[^0-9]', '')
        else if (not(contains($id, 'v') or contains(string-join(@*), 'ver')) or $id eq lower-case($doi)) then ()
        else if (matches($id, '[0-9][._\-]?v[0-9]{1,3}$') or contains(string-join(@*), 'ver') and matches($id, '(^|[.v])[0-9]{1,3}$'))
        then replace($id, '^.*[^0-9]', '')
        else ()"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="_:file-version">
    <xsl:analyze-string select="_:stem($file)" regex="[0-9._\- ]v([0-9]{{1,3}})$" flags="i">
      <xsl:matching-substring>
        <xsl:sequence select="regex-group(1)"/>
      </xsl:matching-substring>
    </xsl:analyze-string>
  </xsl:function>

  <xsl:function name="_:last-number">
    <xsl:param name="numbers"/>
    <xsl:sequence select="sort($numbers, (), function ($number) { tokenize($number, '\.') ! number() })[last()]"/>
  </xsl:function>

  <xsl:function name="_:last-date">
    <xsl:param name="dates"/>
    <xsl:sequence select="max($dates ! string-join(_:date-parts(.), '-'))"/>
  </xsl:function>
</xsl:stylesheet>
