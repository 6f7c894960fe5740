<?xml version="1.0" encoding="UTF-8"?>
<!--
  Each chapter reads its book's source.xml and writes it back with one more entry. Try it on examples/book.

  Catchword puts the entry in order, repeats a run that another chapter overtook, and removes the entry with its
  chapter. So the stylesheet needs no code for any of that.
-->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="/document">
    <xsl:variable name="parent-uri" select="concat('/', metadata/parent-uri, '/source.xml')"/>
    <xsl:variable name="parent" select="if (doc-available($parent-uri)) then doc($parent-uri)/document else ()"/>

    <xsl:copy-of select="."/>

    <xsl:result-document href="{$parent-uri}">
      <document uri="{$parent-uri}">
        <title><xsl:value-of select="($parent/title, metadata/parent-title)[1]"/></title>
        <toc>
          <xsl:copy-of select="$parent/toc/toc-entry[@uri ne current()/@uri]"/>
          <toc-entry uri="{@uri}" sort="{@sort}" words="{count(tokenize(normalize-space(body), ' '))}">
            <xsl:copy-of select="metadata/title"/>
          </toc-entry>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
