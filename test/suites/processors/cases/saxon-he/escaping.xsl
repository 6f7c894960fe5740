<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:character-map name="money"><xsl:output-character character="€" string="&amp;euro;"/></xsl:character-map>
  <xsl:character-map name="all" use-character-maps="money">
    <xsl:output-character character="é" string="&lt;e/>"/>
  </xsl:character-map>
  <xsl:output use-character-maps="all" cdata-section-elements="code"/>
  <xsl:template match="/">
    <page tab="a&#9;b&#10;&lt;&gt;&amp;'">
      <xsl:value-of select="//note"/>
      <code>a &lt; b ]]&gt; c</code>
      <xsl:text disable-output-escaping="yes">&lt;raw&gt;&amp;nbsp;</xsl:text>
      <xsl:value-of select="'&lt;/raw>'" disable-output-escaping="yes"/>
      <xsl:comment>a -- b-</xsl:comment>
      <xsl:processing-instruction name="go">a ?> b</xsl:processing-instruction>
      <xsl:text>&#13;</xsl:text>
    </page>
  </xsl:template>
</xsl:stylesheet>
