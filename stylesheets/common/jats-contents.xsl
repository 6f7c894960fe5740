<?xml version="1.0" encoding="UTF-8"?>
<!-- The table of contents of an issue file, and of a BITS TOC file, as the items of a cw:contents directive. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:cw="urn:catchword"
  xmlns:_="urn:catchword:private" exclude-result-prefixes="#all" expand-text="yes">

  <xsl:import href="files.xsl"/>

  <xsl:template match="*" mode="_:contents">
    <xsl:apply-templates select="*" mode="#current"/>
  </xsl:template>

  <xsl:template match="issue-subject-group | toc-div" mode="_:contents">
    <cw:item>
      <cw:title>
        <xsl:sequence select="_:rich((issue-subject-title ! (subject, issue-subject, .), toc-title-group/title, title))"/>
      </cw:title>
      <xsl:apply-templates select="*" mode="#current"/>
    </cw:item>
  </xsl:template>

  <xsl:template match="issue-article-meta[article-id]" mode="_:contents">
    <xsl:param name="_:scope" tunnel="yes"/>
    <cw:item ids="{article-id ! _:typed-id(@pub-id-type, ., $_:scope)}"
      name="the article {normalize-space((article-id[@pub-id-type = 'doi'], article-id)[1])}"/>
  </xsl:template>

  <xsl:template match="article-file[@*:href] | issue-article-meta[not(article-id)][@*:href]" mode="_:contents">
    <xsl:variable name="path" select="_:resolve($file, @*:href[1])"/>
    <cw:item ids="{_:file-id($path)}" name="{$path}"/>
  </xsl:template>

  <!-- Below a chapter's line, one that points to a bare id is most likely a section's, and is not missed. -->
  <xsl:template match="toc-entry" mode="_:contents">
    <xsl:param name="_:scope" tunnel="yes"/>
    <xsl:variable name="pointers" select="_:toc-pointers(.)"/>
    <xsl:variable name="ids" select="$pointers ! (
      if (local-name() ne 'href') then tokenize(.) ! _:typed-id('', ., $_:scope)
      else if (../@ext-link-type = 'doi' or contains(., 'doi.org/')) then _:typed-id('doi', ., ())
      else if (starts-with(., '#')) then _:typed-id('', substring(., 2), $_:scope)
      else _:file-id(_:resolve($file, .)))"/>
    <xsl:variable name="is-missed" select="exists($ids) and (not(ancestor::toc-entry[_:toc-pointers(.)])
      or $pointers[name() ne 'rid'][not(. = current()/ancestor::toc-entry/_:toc-pointers(.))])
      and not(toc-entry[_:toc-pointers(.)] and (contains(@content-type, 'part') or $pointers/name() = 'rid'))"/>
    <cw:item ids="{$ids}" name="{if ($is-missed) then '&quot;' || _:plain(title) || '&quot; (' || $pointers[1] || ')' else ()}">
      <cw:title>
        <xsl:sequence select="_:rich(title)"/>
      </cw:title>
      <xsl:apply-templates select="toc-entry | toc-div" mode="#current"/>
    </cw:item>
  </xsl:template>

  <!-- The attributes by which an entry names a file, else those by which it names an id. -->
  <xsl:function name="_:toc-pointers">
    <xsl:param name="entry"/>
    <xsl:variable name="links" select="$entry/(* except (toc-entry | toc-div | p | abstract | contrib-group))
      /descendant-or-self::*[self::nav-pointer | self::related-object | self::ext-link]"/>
    <xsl:variable name="files" select="$links/(@document-id | @*:href)"/>
    <xsl:sequence select="if ($files) then $files else $links/@rid"/>
  </xsl:function>
</xsl:stylesheet>
