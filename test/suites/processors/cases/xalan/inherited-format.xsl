<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xalan="http://xml.apache.org/xalan" xmlns:redirect="http://xml.apache.org/xalan/redirect"
    exclude-result-prefixes="xalan" extension-element-prefixes="redirect">
  <xsl:output indent="yes" xalan:indent-amount="2" doctype-system="port.dtd" cdata-section-elements="note"/>
  <xsl:template match="/">
    <redirect:write file="port.xml"><port><name>Cove</name><note>a &lt; b</note></port></redirect:write>
    <main><a><b/></a></main>
  </xsl:template>
</xsl:stylesheet>
