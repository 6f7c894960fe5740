<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:variable name="page">
    <html>
      <head><title>A &amp; B</title><script>if (a &lt; b) go();</script><style>p > b { }</style></head>
      <body>
        <p title="a &lt; b &amp; c">Café&#160;€<br/><a href="é x.html?a=1&amp;b=2">link</a></p><p/>
        <form><input type="checkbox" checked="checked"/><textarea/></form><hr/>
        <pre>  a
   b</pre>
      </body>
    </html>
  </xsl:variable>
  <xsl:variable name="xhtml"><xsl:apply-templates select="$page/*"/></xsl:variable>
  <xsl:template match="/">
    <xsl:result-document href="five.html"><xsl:copy-of select="$page"/></xsl:result-document>
    <xsl:result-document href="four.html" method="html" html-version="4.0" encoding="ISO-8859-1"
      doctype-public="-//W3C//DTD HTML 4.01//EN"><xsl:copy-of select="$page"/></xsl:result-document>
    <xsl:result-document href="one.xhtml" method="xhtml" doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN"
      doctype-system="xhtml1-strict.dtd"><xsl:copy-of select="$xhtml"/></xsl:result-document>
    <xsl:result-document href="five.xhtml" method="xhtml" html-version="5" include-content-type="no"
      escape-uri-attributes="no"><xsl:copy-of select="$xhtml"/></xsl:result-document>
  </xsl:template>
  <xsl:template match="*">
    <xsl:element name="{name()}" namespace="http://www.w3.org/1999/xhtml">
      <xsl:copy-of select="@*"/><xsl:apply-templates/>
    </xsl:element>
  </xsl:template>
</xsl:stylesheet>
