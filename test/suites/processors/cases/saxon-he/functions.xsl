<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:my="urn:example:my" xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="my xs">
  <xsl:param name="edition"/>
  <xsl:param name="level" as="xs:integer" required="yes"/>
  <xsl:param name="static" static="yes" select="'fixed'"/>
  <xsl:function name="my:twice"><xsl:param name="n"/><xsl:sequence select="$n * 2"/></xsl:function>
  <xsl:key name="coast" match="port" use="@coast"/>
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <values>
      <v><xsl:value-of select="format-number(sum(port/@tons), '#,##0.00')"/></v>
      <v><xsl:value-of select="format-date(xs:date('2004-03-09'), '[FNn], [D1o] [MNn] [Y]')"/></v>
      <v><xsl:value-of select="format-integer(14, 'I') || format-integer(3, 'w')"/></v>
      <v><xsl:value-of select="replace(port[2]/name, '\p{Lu}', '[$0]')"/></v>
      <v><xsl:value-of select="sort(port/name/string())"/></v>
      <v><xsl:value-of select="1e6 * 2, 1 div 8, 10 idiv 3"/></v>
      <v><xsl:value-of select="key('coast', port/@coast) ! @code"/></v>
      <v><xsl:value-of select="unparsed-entity-uri('chart')"/></v>
      <v><xsl:value-of select="my:twice($level), $edition, $static"/></v>
      <v><xsl:value-of select="doc('modules/lookup.xml')//@name"/></v>
      <v><xsl:value-of select="unparsed-text-lines('modules/lookup.xml')[1]"/></v>
      <v><xsl:value-of select="doc-available('modules/missing.xml'), unparsed-text-available('modules/missing.txt')"/></v>
      <v><xsl:value-of select="tokenize(base-uri(), '/')[last()], tokenize(document-uri(/), '/')[last()]"/></v>
      <v><xsl:value-of select="parse-xml('&lt;a>b&lt;/a>') || serialize(port[3]/note/b/text())"/></v>
      <v><xsl:value-of select="function-available('my:twice'), function-available('my:never'), element-available('xsl:result-document')"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
