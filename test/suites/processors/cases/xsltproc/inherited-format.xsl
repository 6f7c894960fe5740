<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">
  <xsl:output encoding="US-ASCII" omit-xml-declaration="yes" indent="yes"/>
  <xsl:template match="/">
    <exsl:document href="a.xml"><a><b>Café</b></a></exsl:document>
    <a><b>Café</b></a>
  </xsl:template>
</xsl:stylesheet>
