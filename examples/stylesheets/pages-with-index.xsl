<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes of glossary.xml an HTML page for each topic, and an index page that links them. -->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:output name="page" method="html" version="5.0"/>

  <xsl:template match="/glossary">
    <xsl:result-document href="index.html" format="page">
      <html>
        <head><xsl:copy-of select="title"/></head>
        <body>
          <ul>
            <xsl:for-each-group select="entry" group-by="@topic">
              <xsl:variable name="href" select="concat('topics/', encode-for-uri(@topic), '.html')"/>
              <li><a href="{$href}"><xsl:value-of select="@topic"/></a></li>
              <xsl:result-document href="{$href}" format="page">
                <xsl:call-template name="topic">
                  <xsl:with-param name="entries" select="current-group()"/>
                </xsl:call-template>
              </xsl:result-document>
            </xsl:for-each-group>
          </ul>
        </body>
      </html>
    </xsl:result-document>
  </xsl:template>

  <xsl:template name="topic">
    <xsl:param name="entries"/>
    <html>
      <head><title><xsl:value-of select="@topic"/></title></head>
      <body>
        <xsl:for-each select="$entries">
          <xsl:sort select="title" lang="en"/>
          <h2><xsl:value-of select="title"/></h2>
          <xsl:copy-of select="p"/>
        </xsl:for-each>
        <p><a href="../index.html">All topics</a></p>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
