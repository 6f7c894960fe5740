<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:str="http://exslt.org/strings" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="str exsl">
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <values>
      <v><xsl:value-of select="str:replace('a.b.c', '.', '--')"/></v>
      <v><xsl:value-of select="str:replace('Bar Head Cove', port/name, port/@code)"/></v>
      <v><xsl:value-of select="str:encode-uri('a b/é?', true())"/></v>
      <v><xsl:value-of select="str:encode-uri('a b/é?', false())"/></v>
      <v><xsl:value-of select="str:decode-uri('a%20b%C3%A9%E2%82%AC')"/></v>
      <v><xsl:value-of select="str:align('ab', '-----', 'center')"/></v>
      <v><xsl:value-of select="str:align('ab', '-----', 'right')"/></v>
      <v><xsl:value-of select="count(str:split('a, b, , c', ', '))"/></v>
      <v><xsl:value-of select="count(str:tokenize('abc', ''))"/></v>
      <v><xsl:value-of select="exsl:object-type(port)"/></v>
      <v><xsl:value-of select="exsl:object-type(1)"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
