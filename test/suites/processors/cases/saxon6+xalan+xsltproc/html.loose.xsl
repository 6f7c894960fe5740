<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output doctype-public="-//W3C//DTD HTML 4.01//EN" doctype-system="strict.dtd" method="html" encoding="ISO-8859-1"/>
  <xsl:template match="/">
    <html>
      <head><title>A &amp; B</title><script>if (a &lt; b) go();</script></head>
      <body><p>Café&#160;€<BR/><a href="é.html">link</a></p><p/><input checked="checked"/></body>
    </html>
  </xsl:template>
</xsl:stylesheet>
