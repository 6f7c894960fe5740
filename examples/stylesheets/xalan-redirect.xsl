<?xml version="1.0" encoding="UTF-8"?>
<!-- XSLT 1.0 for Xalan. Makes of glossary.xml a text file for each entry, and a list that stays open meanwhile. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:redirect="http://xml.apache.org/xalan/redirect" extension-element-prefixes="redirect">

  <xsl:output method="text"/>

  <xsl:template match="/glossary">
    <redirect:open file="list.txt"/>
    <xsl:for-each select="entry">
      <redirect:write file="entries/{@id}.txt">
        <xsl:value-of select="concat(p, '&#10;')"/>
      </redirect:write>
      <redirect:write file="list.txt">
        <xsl:value-of select="concat(title, '&#10;')"/>
      </redirect:write>
    </xsl:for-each>
    <redirect:close file="list.txt"/>
  </xsl:template>
</xsl:stylesheet>
