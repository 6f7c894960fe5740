<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/">
    <html>
      <head><title>A &amp; B</title><script>if (a &lt; b) go();</script><style>p > b { }</style></head>
      <body>
        <p title="a &lt; b &amp; c">Café&#160;€<br/><a href="é x.html?a=1&amp;b=2">link</a></p><p/>
        <form><input type="checkbox" checked="checked"/><textarea/></form><hr/>
        <pre>  a
   b</pre>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
