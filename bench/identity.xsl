<?xml version="1.0" encoding="UTF-8"?>
<!-- What a user would write: every node copied by a template, and one entry. -->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:apply-templates/>
    <xsl:result-document href="/{document/metadata/parent-uri}/source.xml">
      <document>
        <title><xsl:value-of select="document/metadata/parent-title"/></title>
        <toc>
          <toc-entry>
            <xsl:copy-of select="document/(@uri, @sort, metadata/title)"/>
          </toc-entry>
        </toc>
      </document>
    </xsl:result-document>
  </xsl:template>

  <xsl:template match="@* | node()">
    <xsl:copy>
      <xsl:apply-templates select="@* | node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
