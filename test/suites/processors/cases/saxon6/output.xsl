<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:saxon="http://icl.com/saxon" extension-element-prefixes="saxon">
  <xsl:template match="/">
    <xsl:variable name="unused"><saxon:output href="from-variable.xml"><a/></saxon:output></xsl:variable>
    <xsl:variable name="used">
      <saxon:output href="a/outer.xml" omit-xml-declaration="yes" cdata-section-elements="code">
        <code>a &lt; b</code>
        <saxon:output href="inner.xml" indent="yes" saxon:indent-spaces="1"><a><b><c>d</c></b></a></saxon:output>
        <xsl:text disable-output-escaping="yes">&lt;raw/></xsl:text>
        <xsl:fallback>never</xsl:fallback>
      </saxon:output>
      <xsl:value-of select="element-available('saxon:output')"/>
    </xsl:variable>
    <done><xsl:value-of select="$used"/></done>
  </xsl:template>
</xsl:stylesheet>
