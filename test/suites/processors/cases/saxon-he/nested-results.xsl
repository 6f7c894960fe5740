<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <xsl:result-document href="a/outer.xml">
      <outer at="{tokenize(current-output-uri(), '/')[last()]}">
        <xsl:result-document href="inner.xml"><inner/></xsl:result-document>
        <xsl:result-document href="empty.txt" method="text"/>
        <xsl:result-document href="items.txt" method="text" item-separator="|">
          <xsl:sequence select="1 to 3"/>
        </xsl:result-document>
        <xsl:result-document href="depths.json" method="json">
          <xsl:sequence select="array { //port ! map { string(name): number(@depth) } }"/>
        </xsl:result-document>
      </outer>
    </xsl:result-document>
  </xsl:template>
</xsl:stylesheet>
