<?xml version="1.0" encoding="UTF-8"?>
<!-- References to keys in Markdown. They look like links by reference, so the parser leaves them in the text. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cw="urn:catchword" xmlns:_="urn:catchword:private"
  exclude-result-prefixes="#all" expand-text="yes">

  <!-- [key], [text][key] or ![text][key]. The groups are the mark of an image, the text and the key. -->
  <xsl:variable name="_:key-reference" select="'(!?)(?:\[([^\[\]]*)\])?\[([\p{L}\p{N}_.\-/]+)\]'"/>

  <xsl:function name="_:may-name-keys" as="xs:boolean">
    <xsl:param name="text" as="text()"/>
    <xsl:sequence select="contains($text, '[') and root($text)/*/@data-catchword-source = 'markdown'
      and not($text/(ancestor::*:code | ancestor::*:pre))"/>
  </xsl:function>
</xsl:stylesheet>
