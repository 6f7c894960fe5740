<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">
  <xsl:output method="html"/>
  <xsl:template match="/">
    <redirect:write file="page.html"><html><head><title>Café</title></head><body><p>a<br/></p></body></html></redirect:write>
  </xsl:template>
</xsl:stylesheet>
