<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:old="org.apache.xalan.xslt.extensions.Redirect" extension-element-prefixes="old">
  <xsl:output encoding="ISO-8859-1"/>
  <xsl:template match="/">
    <xsl:for-each select="//port">
      <old:write file="names.xml" append="true">
        <xsl:copy-of select="name"/><xsl:text disable-output-escaping="yes">&lt;br></xsl:text>
      </old:write>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
