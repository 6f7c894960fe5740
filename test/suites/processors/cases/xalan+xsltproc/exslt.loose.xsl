<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:str="http://exslt.org/strings" xmlns:math="http://exslt.org/math" xmlns:dyn="http://exslt.org/dynamic"
    xmlns:m="urn:example:marks" exclude-result-prefixes="str math dyn m">
  <xsl:param name="level"/>
  <xsl:output indent="yes"/>
  <xsl:template match="/almanac">
    <xsl:variable name="least" select="3"/>
    <values>
      <v><xsl:value-of select="str:tokenize('2004-03-09T14', '-T')[3]"/></v>
      <v><xsl:value-of select="name(str:split('a b')[1])"/></v>
      <v><xsl:value-of select="str:concat(port/@code)"/></v>
      <v><xsl:value-of select="str:padding(5, 'ab')"/></v>
      <v><xsl:value-of select="math:power(2, 24)"/></v>
      <v><xsl:value-of select="math:abs(-3)"/></v>
      <v><xsl:value-of select="math:sqrt(16)"/></v>
      <v><xsl:value-of select="dyn:evaluate('count(port[@depth > $least]) + $level + count(//m:buoy)')"/></v>
    </values>
  </xsl:template>
</xsl:stylesheet>
