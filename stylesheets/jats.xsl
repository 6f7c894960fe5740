<?xml version="1.0" encoding="UTF-8"?>
<!--
  JATS and NLM journal articles, and issue files. The book is the issue.

  What depends on other drops is decided by src/toc/journal/ and src/store/commit/journal/, from these directives under
  the root of a source.xml result. An id is one word (see common/jats-ids.xsl).
    cw:known-as  The "ids" by which other drops may name this one.
    cw:version   What tells it from other drops with its entry's cw:identity: "stage", "number", "file-number", "placed",
                 "date" and "issue-date". Each is compared by the numbers in it.
    cw:issue     Its issue's "number". With a "year", also the "book" and "title" that it has where other drops of its
                 book have other years.
    cw:notice    In the "role" of notice or article, it names the other by "ids", with the notice's "type". The other's
                 "doi" and "title" are for when that is not in the library.
    cw:contents  Nested cw:item elements, each with a cw:title, the "ids" of a drop and its "name" for a warning.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes" cw:batches="yes">

  <xsl:import href="common/contribution.xsl"/>
  <xsl:import href="common/jats-entry.xsl"/>
  <xsl:import href="common/jats-contents.xsl"/>
  <xsl:import href="common/jats-issue-book.xsl"/>
  <xsl:import href="common/jats-notices.xsl"/>
  <xsl:import href="common/jats-version.xsl"/>
  <xsl:include href="common/rich.xsl"/>

  <cw:format name="jats">
    <cw:recognize root="article" doctype="nlm jats taxonx niso" priority="50"/>
    <cw:recognize root="article" attribute="article-type dtd-version" priority="40"/>
    <cw:recognize root="article" namespace="#any" child="front processing-meta" priority="30"/>
    <cw:recognize root="issue-xml" namespace="#any" priority="90"/>
    <cw:recognize root="issue journal-issue issue-toc" namespace="#any" child="issue-meta" priority="30"/>
    <cw:skip except-in="title article-title alt-title source journal-title issue-title subject collab string-name event"
      elements="p ref fig fig-group table-wrap table-wrap-group disp-formula disp-quote list def-list boxed-text
        supplementary-material floats-group fn-group aff author-notes abstract trans-abstract kwd-group permissions
        funding-group counts custom-meta-group nomenclature xref email uri contrib-id self-uri"/>
  </cw:format>

  <xsl:variable name="_:document" select="/"/>
  <xsl:variable name="_:root" select="_:without-namespace(/*)"/>
  <xsl:variable name="_:issue" select="_:issue-of($_:root)"/>

  <xsl:template match="/">
    <xsl:apply-templates select="if (. is $_:document) then $_:root else _:without-namespace(*)" mode="_:drop"/>
  </xsl:template>

  <xsl:template match="*" mode="_:drop">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <xsl:variable name="meta" select="$issue?meta"/>
    <xsl:call-template name="_:chapter">
      <!-- The DTD's default is English. -->
      <xsl:with-param name="language" select="_:language-tag((@xml:lang, 'en')[1])"/>
      <xsl:with-param name="directives" as="element()*">
        <cw:known-as ids="{$meta/article-id ! _:typed-id(@pub-id-type, ., $issue?id), _:file-id($file),
          _:page-ids($issue?id, $issue?volume, $issue?issue, head($meta/(fpage | elocation-id)))}"/>
        <xsl:call-template name="_:version"/>
        <xsl:call-template name="_:issue-directive"/>
        <xsl:call-template name="_:notices"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="issue-xml | *[issue-meta]" mode="_:drop">
    <xsl:variable name="book" as="item()*">
      <xsl:apply-templates select="." mode="cw:book"/>
    </xsl:variable>
    <cw:copy/>
    <xsl:call-template name="_:source">
      <xsl:with-param name="book" select="_:book-uri($book)"/>
      <xsl:with-param name="role" select="'master'"/>
      <xsl:with-param name="language" select="@xml:lang ! _:language-tag(.)"/>
      <xsl:with-param name="directives" as="element()*">
        <xsl:call-template name="_:issue-directive"/>
        <cw:contents>
          <xsl:apply-templates select="* except (journal-meta | issue-meta)" mode="_:contents">
            <xsl:with-param name="_:scope" select="_:issue-for(.)?id" tunnel="yes"/>
          </xsl:apply-templates>
        </cw:contents>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="_:without-namespace">
    <xsl:param name="root"/>
    <xsl:sequence select="if (namespace-uri($root)) then _:bare($root) else $root"/>
  </xsl:function>

  <xsl:function name="_:language-tag">
    <xsl:param name="language"/>
    <xsl:sequence select="string($language) ! (if (contains(., '-')) then . else lower-case(.))"/>
  </xsl:function>

  <xsl:template match="*" mode="cw:book">
    <xsl:sequence select="_:issue-for(.) ! (if (?id) then string-join((?id, _:issue-steps(.)), '/') else _:folder-book())"/>
  </xsl:template>

  <xsl:template match="*" mode="cw:book-title">
    <xsl:sequence select="_:issue-for(.)[?name] ! _:issue-name(., ())"/>
  </xsl:template>

  <xsl:template match="*" mode="_:book-metadata">
    <xsl:variable name="issue" select="_:issue-for(.)"/>
    <xsl:sequence select="_:fields('issn', $issue?issn),
      _:fields('publisher', _:plain($issue?journal/publisher/publisher-name))"/>
    <xsl:if test="_:is-in-own-book(.)">
      <xsl:call-template name="_:issue-metadata"/>
    </xsl:if>
  </xsl:template>

  <!-- A stylesheet that builds on this one may call a hook on another element than the drop's root. -->
  <xsl:function name="_:issue-for">
    <xsl:param name="root"/>
    <xsl:sequence select="if ($root is $_:root) then $_:issue else _:issue-of($root)"/>
  </xsl:function>

  <!-- False where the drop names no journal, or a stylesheet that builds on this one gives it another book. -->
  <xsl:function name="_:is-in-own-book">
    <xsl:param name="root"/>
    <xsl:variable name="book" as="item()*">
      <xsl:apply-templates select="$root" mode="cw:book"/>
    </xsl:variable>
    <xsl:sequence select="_:issue-for($root) ! (?id and _:join($book) eq string-join((?id, _:issue-steps(.)), '/'))"/>
  </xsl:function>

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
    <xsl:for-each select="_:identity(.)">
      <xsl:attribute name="cw:identity" select="."/>
    </xsl:for-each>
    <xsl:next-match/>
  </xsl:template>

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

  <!-- Year, month and day of the article's own publication, in preference to that of its issue. -->
  <xsl:function name="_:date" as="xs:string*">
    <xsl:param name="dates" as="element()*"/>
    <xsl:for-each select="($dates[(@pub-type | @publication-format) = ('epub', 'electronic')][day], $dates[day], $dates)[1]">
      <xsl:sequence select="_:date-parts(.)"/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
