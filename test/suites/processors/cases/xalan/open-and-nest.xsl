<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">
  <xsl:template match="/">
    <main/>
    <redirect:open file="log.xml"/>
    <redirect:write file="log.xml">
      <log>
        <xsl:for-each select="//port">
          <redirect:write file="{@code}.xml">
            <port>
              <redirect:write file="log.xml"><wrote code="{@code}"/></redirect:write>
              <xsl:value-of select="name"/>
            </port>
          </redirect:write>
          <after/>
        </xsl:for-each>
      </log>
    </redirect:write>
    <redirect:write file="log.xml"><xsl:comment>end</xsl:comment></redirect:write>
    <redirect:close file="log.xml"/>
  </xsl:template>
</xsl:stylesheet>
